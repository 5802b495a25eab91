import type { Command } from 'commander';
import { finalize, takeWhile } from 'rxjs';
import { portraitText } from '../render/portrait-text';
import { InputError } from '../input/input-error';
import { watch, type RunEvent } from '../experiments/run/run';
import type { RunOptions, RunSource } from '../experiments/run/run-options';
import { describeResult, describeStall } from './describe-result';
import {
  DEFAULT_SCENARIO,
  scenarioOptionsOf,
  wholeNumber,
  withScenarioFlags,
  type ScenarioFlags,
} from './options';
import { count, printJson, printWarnings, terminalColumns } from './output';
import { TickBar } from './progress-bar';
import { SnapshotKeeper, type SnapshotFlags } from './snapshot-keeper';

interface RunFlags extends ScenarioFlags, SnapshotFlags {
  readonly workers?: number;
  readonly gif?: boolean;
  readonly resume?: string;
  readonly trace?: number;
  readonly isolate?: boolean;
  readonly robot?: string[];
}

export function addRunCommand(program: Command): void {
  withScenarioFlags(program.command('run'))
    .description('compile a scenario and simulate it')
    .argument('[scenario]', 'a YAML or JSON file (default: the arrow, built by the relay)')
    .option('--workers <n>', 'the most threads to use', wholeNumber(1))
    .option('--out <dir>', 'write the result, its picture and the resolved scenario here')
    .option('--gif', 'with --out, also write the run as run.gif')
    .option('--json', 'print the result as one JSON object')
    .option('--trace <robot>', "show one robot's HAL calls and RAM", wholeNumber(0))
    .option('--isolate', 'check that the robots share no state')
    .option(
      '--robot <serials=place>',
      'run robots as exported firmware: 0-7=avr:ELF, 3=host:ELF or 5=serial:DEVICE@BAUD',
      (flag: string, earlier: string[] = []) => [...earlier, flag],
    )
    .option('--save-at <tick>', 'save a snapshot at this tick, and go on', wholeNumber(0))
    .option('--snapshot <file>', 'where --save-at and Ctrl-C save (default: tick-N.snapshot)')
    .option('--resume <file>', 'go on from a snapshot')
    .action((scenario: string | undefined, flags: RunFlags) =>
      runAndShow(sourceOf(scenario, flags), flags),
    );
}

function sourceOf(scenario: string | undefined, { resume }: RunFlags): RunSource {
  if (resume === undefined) {
    return scenario?.endsWith('.snapshot') ? { resume: scenario } : (scenario ?? DEFAULT_SCENARIO);
  }
  if (scenario === undefined) return { resume };
  const problem = 'a snapshot holds its own scenario';
  throw new InputError({ key: '--resume', problem, remedy: `Leave ${scenario} out` });
}

function optionsOf(flags: RunFlags): RunOptions {
  const { workers, out, gif, isolate, trace: robot } = flags;
  const trace = robot === undefined ? undefined : { robot, write: console.error };
  return { ...scenarioOptionsOf(flags), workers, out, gif, isolate, trace, outside: flags.robot };
}

async function runAndShow(source: RunSource, flags: RunFlags): Promise<void> {
  // A trace has the terminal to itself.
  const bar = flags.trace === undefined ? new TickBar() : undefined;
  const snapshots = new SnapshotKeeper(flags, () => bar?.stop());
  // A large room takes a while, and there is no progress to show yet.
  if (process.stderr.isTTY) console.error('Preparing the run.');
  await watch(source, optionsOf(flags))
    .pipe(
      takeWhile((event) => snapshots.attend(event)),
      finalize(() => {
        bar?.stop();
        snapshots.close();
      }),
    )
    .forEach((event) => {
      if (event.type === 'start') return announce(event, flags);
      if (event.type === 'tick') return bar?.update(event);
      bar?.stop();
      conclude(event, flags);
    });
}

function announce(start: RunEvent & { type: 'start' }, { workers = 1 }: RunFlags): void {
  printWarnings(start.warnings);
  if (start.threads < workers) {
    printWarnings([
      `this run uses ${start.threads} of the ${workers} threads asked for: threads serve large ` +
        'swarms that send no frames, without --trace or --isolate',
    ]);
  }
  const from = start.tick > 0 ? `, from tick ${count(start.tick)}` : '';
  console.error(`Running ${start.behavior} on ${count(start.robots)} robots${from}.`);
}

function conclude({ result, portrait }: RunEvent & { type: 'result' }, flags: RunFlags): void {
  const picture = portrait && portraitText(portrait, terminalColumns());
  if (flags.json) printJson(result);
  else console.log(`\n${describeResult(result, picture)}`);
  if (flags.isolate) console.error('With a module instance per robot, every tick went the same.');
  if (result.completed) return;
  console.error(describeStall(result));
  process.exitCode = 1;
}
