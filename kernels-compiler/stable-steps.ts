import type { Decomposition } from './decomposition';
import { gainsAfter } from './lane-fields';
import { dot } from './vectors';

/** The robots test for stability after every so many steps. */
export const STEPS_PER_STABILITY_TEST = 50;

/** After how many steps, up to `most`, infinite swarms would all have found themselves stable. */
export function stepsUntilStable(
  { spectrum, attractors }: Decomposition,
  start: number,
  tolerance: number,
  most: number,
): number {
  const settling = attractors.map((attractor) => {
    let last = 0;
    for (let steps = STEPS_PER_STABILITY_TEST; steps < most; steps += STEPS_PER_STABILITY_TEST) {
      const field = spectrum.response(gainsAfter(spectrum, attractor, steps), start);
      const energy = dot(field, field);
      if (Math.abs(energy - last) <= tolerance * energy) return steps;
      last = energy;
    }
    return most;
  });
  return Math.max(...settling);
}
