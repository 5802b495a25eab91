import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { SWEEP_LIMITS } from '../experiments/sweep/limits';
import { wholeNumber } from './options';
import type { VenueFlags } from './venue';

export function addSweepCommand(program: Command): void {
  const command = program
    .command('sweep')
    .description('run a scenario over varied keys and seeds, and report with figures')
    .argument('<experiment>', 'a YAML or JSON file');
  withVenueFlags(command)
    .option('--no-cache', 'compile afresh, and keep no image')
    .action(async (experiment: string, flags: VenueFlags) => {
      const { sweepAndShow } = await import('./sweep-and-show.js');
      await sweepAndShow(experiment, flags);
    });
}

/** The flags of every command that does many runs. */
export function withVenueFlags(command: Command): Command {
  return command
    .requiredOption('--out <dir>', 'keep the results here, and go on from those it has', folder)
    .addOption(workersOption())
    .option('--queue <url>', 'leave the runs to the workers of this Redis')
    .option('--json', 'print the summary as one JSON object');
}

export function workersOption(): Option {
  return new Option('--workers <n>', 'the most threads to use')
    .argParser(wholeNumber(1, SWEEP_LIMITS.threads))
    .default(availableParallelism(), 'one per core');
}

/** An unset shell variable should not fill the current folder. */
function folder(path: string): string {
  if (path.trim() === '') throw new InvalidArgumentError('Name a folder.');
  return path;
}
