import { join } from 'node:path';
import type { World } from '../../sim-world/world';
import { writeAtomically } from '../input/files/atomic';
import { InputError } from '../input/input-error';
import { runGif } from './gif';
import { GifRecorder } from './gif-recorder';

/** Call `record` after every tick, and `save` after the last. */
export function gifCamera(world: World, folder: string | undefined) {
  if (folder === undefined) {
    throw new InputError({
      key: '--gif',
      problem: 'there is no folder to write run.gif to',
      remedy: 'Give `--out DIR` as well',
    });
  }
  const recorder = new GifRecorder(world);
  return {
    record: () => recorder.record(),
    save: () => writeAtomically(join(folder, 'run.gif'), runGif(recorder.film())),
  };
}
