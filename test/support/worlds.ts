import { roomFromRows } from '../../lab/input/maps/room';
import { setupFor } from '../../lab/runtime/behaviors/setup';
import { prepare } from '../../lab/runtime/prepare';
import { Simulation } from '../../lab/runtime/simulation';
import { inspectRobot } from '../../sim-world/observe';
import { World } from '../../sim-world/world';
import { openRows } from './rooms';

/** A world that has run `ticks` of a small behaviour, by default from the middle of an open room. */
export function worldAfter(
  ticks: number,
  behavior: object,
  { rows = openRows(9, 9), ...options }: any = {},
) {
  const world = new World({
    grid: roomFromRows(rows),
    behavior: { name: 'test', ram: {}, step() {}, ...behavior },
    robots: 2000,
    start: [4, 4],
    seed: 1,
    plannedTicks: ticks,
    ...options,
  });
  while (world.tick < ticks) world.advance();
  return world;
}

export function robotsOf(world: World): any[] {
  return Array.from({ length: world.options.robots }, (_, robot) => inspectRobot(world, robot));
}

/** Passes if `count` of `trials` lies within four standard deviations of the rate. */
export function expectRate(count: number, trials: number, rate: number): void {
  const allowed = 4 * Math.sqrt(trials * rate * (1 - rate));
  expect(count).toBeGreaterThanOrEqual(trials * rate - allowed);
  expect(count).toBeLessThanOrEqual(trials * rate + allowed);
}

export async function simulationOf(input: any): Promise<Simulation> {
  const { scenario, compiled } = await prepare(input, {});
  return new Simulation(setupFor(scenario, compiled));
}
