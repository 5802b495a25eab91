import type { HarmonicReport } from '../../../kernels-compiler/request';
import { freeCells, type Point } from '../../../sim-world/grid';
import { checkWritable, writeTogether } from '../../input/files/atomic';
import { InputError } from '../../input/input-error';
import { predictionPicture } from '../../render/result-picture';
import { toField, toMarks, type Field } from '../../runtime/layout';
import { prepare, type ScenarioOptions, type ScenarioSource } from '../../runtime/prepare';
import { roomOf } from '../../input/scenario/room-of';
import { isBuiltIn } from '../../runtime/behaviors/built-in';
import { encodeImage } from '../../runtime/program/image-file';

const PREDICTION_VERSION = 1;

/** What the compiler chose, and what an infinite swarm without faults would build. */
export interface Prediction {
  readonly version: typeof PREDICTION_VERSION;
  readonly behavior: string;
  /** The free cells, row by row. */
  readonly cells: readonly Point[];
  readonly start: Point;
  readonly robots: number;
  readonly steps: number;
  readonly plannedTicks: number;
  readonly flashBytes: number;
  readonly wanted: readonly string[];
  readonly predictedWeights: Field;
  readonly predictedIou: number | null;
  readonly warnings: readonly string[];
  /** `[re, im]`, by falling magnitude. This and the next two are for attractor behaviours. */
  readonly eigenvalues?: readonly (readonly [number, number])[];
  readonly harmonics?: readonly HarmonicReport[];
  /** Per entry of `cells`: the sum of the chosen harmonics. */
  readonly approximation?: readonly number[];
}

export interface CompileOptions extends ScenarioOptions {
  /** A folder for the flash image, the prediction and its picture. */
  readonly out?: string;
}

/** Compiles a scenario without running it. */
export async function compile(
  source: ScenarioSource,
  options: CompileOptions = {},
): Promise<Prediction> {
  if (options.out !== undefined) checkWritable(options.out);
  const { scenario, compiled, image, file } = await prepare(source, options);
  if (!isBuiltIn(scenario.behavior)) {
    const problem = 'a behaviour of your own has nothing to compile';
    throw new InputError({ file, key: 'behavior', problem, remedy: 'Use `chladni run`' });
  }
  const room = roomOf(scenario);
  const cells = freeCells(room);
  const { report, flash } = compiled;
  const prediction: Prediction = {
    version: PREDICTION_VERSION,
    behavior: scenario.behavior,
    cells,
    ...report,
    flashBytes: flash.length,
    wanted: toMarks(toField(room, cells, report.wanted)),
    predictedWeights: toField(room, cells, report.predictedWeights),
  };
  if (options.out !== undefined) {
    writeTogether(options.out, {
      'flash.bin': encodeImage(image, scenario),
      'prediction.json': `${JSON.stringify(prediction)}\n`,
      'prediction.png': predictionPicture(prediction.wanted, prediction.predictedWeights),
    });
  }
  return prediction;
}
