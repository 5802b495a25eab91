import { census, density } from '../../../../sim-world/observe';
import { probesOf, readProbe } from '../../../../sim-world/probes';
import type { World } from '../../../../sim-world/world';
import type { GridName } from '../messages';

export function gridNames(world: World): GridName[] {
  const probes = [...probesOf(world).keys()].map((name): GridName => `probe:${name}`);
  const fields = [...world.hardware.fields.keys()].map((name): GridName => `field:${name}`);
  return ['density', 'holders', ...probes, ...fields];
}

/** Row by row, NaN where there is no value. */
export function readGrid(world: World, name: GridName): Float32Array {
  const { grid, xs, ys } = world.hardware.arena;
  const values = readCells(world, name);
  const rows = new Float32Array(grid.free.length).fill(NaN);
  if (values) xs.forEach((x, cell) => (rows[ys[cell] * grid.width + x] = values[cell]));
  return rows;
}

/** One value per cell of the arena. Undefined if the run has no such probe or field. */
function readCells(world: World, name: GridName): ArrayLike<number> | undefined {
  const own = name.slice(name.indexOf(':') + 1);
  if (name.startsWith('probe:')) return readProbe(world, own);
  if (name.startsWith('field:')) return world.hardware.fields.get(own)?.values;
  return name === 'holders' ? census(world, 'holding') : density(world);
}
