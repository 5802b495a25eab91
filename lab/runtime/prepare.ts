import type { Compiled } from '../../kernels-compiler/request';
import { InputError } from '../input/input-error';
import { staffed } from './program/compile';
import { ImageCache } from './program/image-cache';
import { obtainImage } from './program/obtain';
import { loadScenario, resolveScenario, type LoadedScenario } from '../input/scenario/load';
import type { ScenarioInput } from '../input/scenario/schema';

/** The path of a scenario file, or a scenario whose paths are relative to the current folder. */
export type ScenarioSource = string | ScenarioInput;

export interface ScenarioOptions {
  /** Changes to the scenario by dotted key, as with `--set`. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Keep compiled images in the user's cache folder. Default false. */
  readonly cache?: boolean;
}

export interface Prepared extends LoadedScenario {
  /** As it is stored. */
  readonly image: Compiled;
  /** As it is run: with the scenario's number of robots, and all warnings. */
  readonly compiled: Compiled;
}

export async function prepare(source: ScenarioSource, options: ScenarioOptions): Promise<Prepared> {
  const { set: overrides, cache } = options;
  const loaded =
    typeof source === 'string'
      ? loadScenario(source, overrides)
      : resolveScenario(source, { overrides });
  const image = await naming(loaded.file, () =>
    obtainImage(loaded.scenario, cache ? new ImageCache() : undefined),
  );
  const { flash, report } = staffed(image, loaded.scenario);
  const warnings = [...loaded.warnings, ...report.warnings];
  return { ...loaded, image, compiled: { flash, report: { ...report, warnings } } };
}

/** Runs `work`, and adds the scenario's file to an input error that names none. */
export async function naming<Result>(
  file: string | undefined,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}
