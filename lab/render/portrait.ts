import { census, readProbe } from '../../sim-world/observe';
import { Status } from '../../sim-world/robots';
import type { World } from '../../sim-world/world';
import type { Field } from '../runtime/layout';
import type { Simulation } from '../runtime/simulation';

/** Fields by title, with NaN where a cell has nothing to show. */
export type Portrait = Readonly<Record<string, Field>>;

/** What there is to see of a swarm that builds no shape: its robots, LEDs and probes. */
export function portraitOf(simulation: Simulation): Portrait {
  const { world } = simulation;
  const counts = {
    'running robots': census(world, 'running'),
    'holding robots': census(world, 'holding'),
    'lit LEDs': litLeds(world),
  };
  const panels: [string, ArrayLike<number> | undefined][] = Object.entries(counts)
    .filter(([, perCell]) => perCell.some((count) => count > 0))
    .map(([title, perCell]) => [title, Array.from(perCell, (count) => count || NaN)]);
  if (panels.length === 0) panels.push(['no robots', undefined]);
  for (const name of Object.keys(world.options.behavior.probes ?? {})) {
    panels.push([name, readProbe(world, name)]);
  }
  return Object.fromEntries(panels.map(([title, cells]) => [title, simulation.field(cells, NaN)]));
}

function litLeds({ hardware: { robots, arena } }: World): Int32Array {
  const counts = new Int32Array(arena.size);
  for (let robot = 0; robot < robots.count; robot++) {
    const status = robots.status[robot];
    const isPresent = status === Status.running || status === Status.holding;
    if (isPresent && robots.led[robot] !== 0) counts[robots.cell[robot]]++;
  }
  return counts;
}
