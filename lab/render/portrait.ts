import { census } from '../../sim-world/observe';
import { isPresent } from '../../sim-world/robots';
import type { World } from '../../sim-world/world';
import type { Field } from '../runtime/layout';
import type { Measurement } from '../runtime/measure';
import type { Simulation } from '../runtime/simulation';

/** Fields by title, with NaN where a cell has nothing to show. */
export type Portrait = Readonly<Record<string, Field>>;

/** What there is to see of a swarm that builds no shape: its robots, LEDs, probes and fields. */
export function portraitOf(simulation: Simulation, { probes, fields }: Measurement): Portrait {
  const { world } = simulation;
  const counts = {
    'running robots': census(world, 'running'),
    'holding robots': census(world, 'holding'),
    'lit LEDs': litLeds(world),
  };
  const panels: Record<string, Field> = {};
  for (const [title, perCell] of Object.entries(counts)) {
    if (!perCell.some((count) => count > 0)) continue;
    panels[title] = simulation.field((cell) => perCell[cell] || NaN, NaN);
  }
  if (Object.keys(panels).length === 0) panels['no robots'] = simulation.field(undefined, NaN);
  const { xs, ys } = world.hardware.arena;
  for (const [name, grid] of Object.entries(probes)) {
    panels[name] = simulation.field((cell) => grid[ys[cell]][xs[cell]] ?? NaN, NaN);
  }
  for (const [name, grid] of Object.entries(fields)) panels[`fields.${name}`] = grid;
  return panels;
}

function litLeds({ hardware: { robots, arena } }: World): Int32Array {
  const counts = new Int32Array(arena.size);
  for (let robot = 0; robot < robots.count; robot++) {
    if (isPresent(robots.status[robot]) && robots.led[robot] !== 0) counts[robots.cell[robot]]++;
  }
  return counts;
}
