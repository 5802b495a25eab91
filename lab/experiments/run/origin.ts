import type { AnyBehavior } from '../../../hal/behavior';
import { moduleOf } from '../../runtime/behaviors/bundle';
import { checkDeclaration } from '../../runtime/behaviors/declaration';
import { setupFor, setupWith, type ModuleSetup } from '../../runtime/behaviors/setup';
import { InputError } from '../../input/input-error';
import { resumeWarnings, savedSetup } from '../../runtime/snapshot/resume';
import { readSnapshot, type Snapshot } from '../../runtime/snapshot/snapshot-file';
import { naming, prepare, type ScenarioSource } from '../../runtime/prepare';
import type { RunOptions, RunSource } from './run-options';

/** What a run starts from. */
export interface Origin {
  readonly setup: ModuleSetup;
  readonly warnings: readonly string[];
  /** The scenario's or the snapshot's, for messages. */
  readonly file?: string;
  readonly snapshot?: Snapshot;
}

export async function originOf(source: RunSource, options: RunOptions): Promise<Origin> {
  if (options.behavior !== undefined) checkDeclaration(options.behavior);
  if (isResumption(source)) return fromSnapshot(source.resume, options);
  const { behavior } = options;
  return behavior ? fromObject(source, behavior, options) : fromScenario(source, options);
}

function isResumption(source: RunSource): source is { readonly resume: string } {
  return typeof (source as { resume?: unknown } | null)?.resume === 'string';
}

async function fromScenario(source: ScenarioSource, options: RunOptions): Promise<Origin> {
  const { scenario, compiled, file } = await prepare(source, options);
  const setup = await naming(file, () => setupFor(scenario, compiled, moduleOf(scenario)));
  return { setup, file, warnings: compiled.report.warnings };
}

async function fromObject(source: ScenarioSource, behavior: AnyBehavior, options: RunOptions) {
  // A scenario knows a user's behaviour only as a file. This one is never opened.
  const set = { ...options.set, behavior: `${behavior.name}.js` };
  const { scenario, compiled, file } = await prepare(source, { ...options, set });
  const setup = await naming(file, () => setupWith(scenario, compiled, behavior));
  return { setup, file, warnings: compiled.report.warnings };
}

async function fromSnapshot(file: string, { set = {}, behavior }: RunOptions): Promise<Origin> {
  const [key] = Object.keys(set);
  if (key !== undefined) {
    const problem = 'cannot be changed in a run that is resumed';
    throw new InputError({ file, key, problem, remedy: 'Leave it out, or run the scenario anew' });
  }
  const snapshot = readSnapshot(file);
  const setup = await naming(file, () => savedSetup(snapshot, behavior));
  const warnings = [...setup.compiled.report.warnings, ...resumeWarnings(snapshot, setup)];
  return { setup, file, snapshot, warnings };
}
