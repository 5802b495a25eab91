import type { AnyBehavior } from '../../hal/behavior';
import { InputError } from '../input/input-error';
import { progress } from '../input/progress';
import { loadScenario, resolveScenario, type LoadedScenario } from '../input/scenario/load';
import { resolveInline } from '../input/scenario/resolve-inline';
import type { ScenarioInput } from '../input/scenario/schema';
import { moduleOf } from './behaviors/bundle';
import { checkDeclaration } from './behaviors/declaration';
import { loaderOf } from './behaviors/instantiate';
import type { BehaviorModule } from './behaviors/module';
import { checkParams } from './behaviors/params';
import { checkNeeds } from './compile/needs';
import { checkSavedCode } from './snapshot/resume';
import { readSnapshot, type Snapshot } from './snapshot/snapshot-file';

/** The path of a scenario file, or a scenario whose paths are relative to the current folder. */
export type ScenarioSource = string | ScenarioInput;

/** A scenario, or the path of a snapshot to go on from. */
export type RunSource = ScenarioSource | { readonly resume: string };

export interface LoadOptions {
  /** Changes to the scenario by dotted key, as with `--set`. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Runs in place of the scenario's `behavior`, on one thread. */
  readonly behavior?: AnyBehavior;
}

/** A scenario with its behaviour, each checked against the other. */
export interface Loaded extends LoadedScenario {
  /** As it is declared. */
  readonly behavior: AnyBehavior;
  /** None for a behaviour that was given as an object. */
  readonly module?: BehaviorModule;
  readonly snapshot?: Snapshot;
}

/** `module` stands in for the scenario's file, where that was bundled on another machine. */
export function load(source: RunSource, options: LoadOptions, module?: BehaviorModule): Loaded {
  const given = options.behavior && checkDeclaration(options.behavior);
  const resume = (source as { resume?: unknown } | null)?.resume;
  if (typeof resume === 'string') return inFile(resume, () => loadSnapshot(resume, options));
  progress('Reading the scenario and its map');
  // A scenario knows a user's behaviour only as a file. This one is never opened.
  const overrides = { ...options.set, ...(given && { behavior: `${given.name}.js` }) };
  const read =
    typeof source === 'string'
      ? loadScenario(source, overrides)
      : resolveScenario(source, { overrides });
  return inFile(read.file, () =>
    withBehavior(read, given ? undefined : (module ?? moduleOf(read.scenario.behavior)), given),
  );
}

export function withBehavior(
  read: LoadedScenario,
  module: BehaviorModule | undefined,
  behavior = loaderOf(module as BehaviorModule)(),
): Loaded {
  const scenario = { ...read.scenario, params: checkParams(behavior, read.scenario.params) };
  const warnings = [...read.warnings, ...checkNeeds(read, behavior)];
  return { ...read, scenario, warnings, behavior, module };
}

function loadSnapshot(file: string, { set = {}, behavior }: LoadOptions): Loaded {
  const [key] = Object.keys(set);
  if (key !== undefined) {
    const problem = 'cannot be changed in a run that is resumed';
    throw new InputError({ key, problem, remedy: 'Leave it out, or run the scenario anew' });
  }
  progress('Reading the snapshot');
  const snapshot = readSnapshot(file);
  const { manifest } = snapshot;
  const read = resolveInline(manifest.scenario);
  const warnings = checkSavedCode(manifest, read.scenario.behavior, behavior !== undefined);
  return { ...withBehavior(read, manifest.module, behavior), file, warnings, snapshot };
}

/** Runs `work`, and adds the file to an input error that names none. */
export function inFile<Result>(file: string | undefined, work: () => Result): Result {
  const rethrow = (error: unknown): never => {
    throw error instanceof InputError ? error.inFile(file) : error;
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(rethrow) as Result) : result;
  } catch (error) {
    return rethrow(error);
  }
}
