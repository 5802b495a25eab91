import { InvalidArgumentError, type Command } from 'commander';
import { packageFile } from '../input/files/package-root';
import { parseSetFlags } from '../input/scenario/overrides';

export const DEFAULT_SCENARIO = packageFile('examples', 'arrow.yaml');

export interface ScenarioFlags {
  readonly set?: string[];
  readonly seed?: number;
  readonly cellSize?: string;
  readonly cache: boolean;
}

/** The flags of every command that takes a scenario. */
export function withScenarioFlags(command: Command): Command {
  const collect = (flag: string, earlier: string[] = []) => [...earlier, flag];
  return command
    .option('--set <key=value>', 'change a scenario key, as in faults.slip=0.1', collect)
    .option('--seed <n>', "replace the scenario's seed", wholeNumber(Number.MIN_SAFE_INTEGER))
    .option('--cell-size <size>', 'coarsen the map: in metres, or in its cells if it has no scale')
    .option('--no-cache', 'compile afresh, and keep nothing');
}

export function scenarioOptionsOf({ set = [], seed, cellSize, cache }: ScenarioFlags) {
  const overrides = {
    ...parseSetFlags(set),
    ...(seed !== undefined && { seed }),
    ...(cellSize !== undefined && { cellSize }),
  };
  return { set: overrides, cache };
}

/** A parser for commander. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER) {
  return (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('Give a whole number.');
    if (value < least) throw new InvalidArgumentError(`Give at least ${least}.`);
    if (value > most) throw new InvalidArgumentError(`Give at most ${most}.`);
    return value;
  };
}
