import type { World } from '../../../sim-world/world';
import { didYouMean } from '../../input/check/suggest';
import { InputError } from '../../input/input-error';

/**
 * Returns a check, to run between ticks, that no undeclared field of `hal.ram` has been written.
 * All robots would share such a field. Sealing the object instead would slow every step.
 */
export function strayFieldCheck(world: World, file: string | undefined): () => void {
  const ram = world.hardware.hal.ram as object;
  const known = Object.keys(ram).length;
  return () => {
    const stray = Object.keys(ram).at(known);
    if (stray === undefined) return;
    const declared = Object.keys(world.options.behavior.ram);
    const remedy = didYouMean(stray, declared, 'Declare it under `ram`');
    throw new InputError({
      file,
      key: `ram.${stray}`,
      problem: 'is written but not declared',
      remedy,
    });
  };
}
