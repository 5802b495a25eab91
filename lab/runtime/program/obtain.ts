import { ImageError } from '../../../hal/image';
import type { Compiled } from '../../../kernels-compiler/request';
import { readBytes } from '../../input/files/bytes';
import { InputError } from '../../input/input-error';
import type { Scenario } from '../../input/scenario/schema';
import { compileKey, compileProgram } from './compile';
import type { ImageCache } from './image-cache';
import { decodeImage, encodeImage } from './image-file';

const MAX_IMAGE_BYTES = 512 * 2 ** 20;

/** The scenario's program: from its `image`, from the cache, or from the compiler. */
export async function obtainImage(scenario: Scenario, cache?: ImageCache): Promise<Compiled> {
  if (scenario.image !== undefined) return readImage(scenario.image, scenario);
  const key = cache && compileKey(scenario);
  const cached = key === undefined ? undefined : cache?.get(key);
  try {
    if (cached !== undefined) return decodeImage(cached, scenario);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
  }
  const compiled = await compileProgram(scenario);
  if (key !== undefined) cache?.set(key, encodeImage(compiled, scenario));
  return compiled;
}

function readImage(file: string, scenario: Scenario): Compiled {
  try {
    return decodeImage(readBytes(file, MAX_IMAGE_BYTES), scenario);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    throw new InputError({
      key: 'image',
      problem: `${file} cannot be used, as ${error.message}`,
      remedy: 'Make it again with `chladni compile`, or leave `image` out',
    });
  }
}
