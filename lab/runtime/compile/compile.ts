import { createHash } from 'node:crypto';
import { ImageError } from '../../../hal/image';
import type { Program } from '../../../hal/site';
import { readBytes } from '../../input/files/bytes';
import { InputError } from '../../input/input-error';
import { roomOf } from '../../input/scenario/room-of';
import type { Loaded } from '../load';
import type { Compiled } from '../setup';
import { ImageCache } from './image-cache';
import { decodeImage, encodeImage } from './image-file';
import { runOfflineStep } from './offline-step';
import { centralCell, settingsOf } from './site';

const MAX_IMAGE_BYTES = 512 * 2 ** 20;
const DEFAULT_ROBOTS = 100;
const DEFAULT_TICKS = 1000;

export interface CacheOption {
  /** Keep compiled images in the user's cache folder. Default false. */
  readonly cache?: boolean;
}

/** The robots' flash and the plan of the run. `image` was compiled for it elsewhere. */
export async function compile(loaded: Loaded, { cache }: CacheOption, image?: Uint8Array) {
  if (loaded.snapshot) return loaded.snapshot.compiled;
  return settle(loaded, image ? decodeImage(image, loaded) : await programOf(loaded, cache));
}

/** From the scenario's `image`, from the cache, or from the behaviour's offline step. */
export async function programOf(loaded: Loaded, useCache?: boolean): Promise<Program> {
  if (loaded.scenario.image !== undefined) return readImage(loaded.scenario.image, loaded);
  if (loaded.behavior.compile === undefined) return { flash: new Uint8Array(0), report: {} };
  const key = useCache ? compileKey(loaded) : undefined;
  if (key === undefined) return runOfflineStep(loaded);
  const cache = new ImageCache();
  const cached = cache.get(key);
  try {
    if (cached !== undefined) return decodeImage(cached, loaded);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
  }
  const program = await runOfflineStep(loaded);
  cache.set(key, encodeImage(program, loaded));
  return program;
}

/** Equal where the images are. Undefined for a behaviour object, whose code is not known. */
export function compileKey(loaded: Loaded): string | undefined {
  const { map, shape, params } = loaded.scenario;
  const code = loaded.module?.code;
  const all = JSON.stringify([code, map, shape, params, settingsOf(loaded)]);
  return code && createHash('sha256').update(all).digest('hex');
}

/** The scenario's word holds over the program's, and what both leave open has a default. */
export function settle(loaded: Loaded, { flash, report }: Program): Compiled {
  const { scenario } = loaded;
  const { steps = scenario.steps ?? DEFAULT_TICKS, plannedTicks = Math.max(1, steps) } = report;
  const start = Array.isArray(scenario.start) ? scenario.start : report.start;
  return {
    flash,
    report: {
      ...report,
      start: start ?? centralCell(roomOf(scenario)),
      robots: scenario.robots ?? report.robots ?? DEFAULT_ROBOTS,
      steps,
      plannedTicks,
      predictedIou: report.predictedIou ?? null,
      shapeDropped: loaded.shapeDropped,
      warnings: [...loaded.warnings, ...(report.warnings ?? [])],
    },
  };
}

function readImage(file: string, loaded: Loaded): Program {
  try {
    return decodeImage(readBytes(file, MAX_IMAGE_BYTES), loaded);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    throw new InputError({
      key: 'image',
      problem: `${file} cannot be used, as ${error.message}`,
      remedy: 'Make it again with `chladni compile`, or leave `image` out',
    });
  }
}
