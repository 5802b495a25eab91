import { census, density } from '../../../../sim-world/observe';
import { probesOf, readProbe } from '../../../../sim-world/probes';
import type { World } from '../../../../sim-world/world';
import type { FieldName } from '../messages';

const PROBE = 'probe:';

export function fieldNames(world: World): FieldName[] {
  const probes = [...probesOf(world).keys()];
  return ['density', 'holders', ...probes.map((name): FieldName => `${PROBE}${name}`)];
}

/** One value per cell of the arena. Undefined if the behaviour has no such probe. */
export function readCells(world: World, name: FieldName): ArrayLike<number> | undefined {
  if (name.startsWith(PROBE)) return readProbe(world, name.slice(PROBE.length));
  return name === 'holders' ? census(world, 'holding') : density(world);
}

/** Row by row, NaN where there is no value. */
export function readField(world: World, name: FieldName): Float32Array {
  const { grid, xs, ys } = world.hardware.arena;
  const values = readCells(world, name);
  const field = new Float32Array(grid.free.length).fill(NaN);
  if (values) xs.forEach((x, cell) => (field[ys[cell] * grid.width + x] = values[cell]));
  return field;
}
