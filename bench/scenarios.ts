import { setupFor } from '../lab/runtime/behaviors/setup';
import { packageFile } from '../lab/input/files/package-root';
import { prepare } from '../lab/runtime/prepare';
import { Simulation, type Setup } from '../lab/runtime/simulation';
import type { ScenarioInput } from '../lab/input/scenario/schema';
import type { World } from '../sim-world/world';
import type { Contestant } from './measure';

export const FAULTS = { slip: 0.1, loss: 0.1, death: 0.1 };
export const ARROW = { map: packageFile('examples', 'arrow.txt') };
export const STATISTICAL = { ...ARROW, behavior: 'statistical', harmonics: 24, robots: 1_200_000 };

export async function setupOf(input: ScenarioInput): Promise<Setup> {
  const { scenario, compiled } = await prepare(input, {});
  return setupFor(scenario, compiled);
}

export async function worldOf(input: ScenarioInput): Promise<World> {
  return new Simulation(await setupOf(input)).world;
}

/** Advances the world by about `steps` robot steps a turn. */
export function slices(world: World, steps: number): Contestant {
  return () => {
    const before = world.robotSteps;
    while (world.robotSteps < before + steps) {
      if (world.active === 0) throw new Error('The run ended before the benchmark did');
      world.advance();
    }
    return world.robotSteps - before;
  };
}
