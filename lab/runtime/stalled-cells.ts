import { DX } from '../../hal/view';
import { NO_CELL, type Point } from '../../sim-world/grid';
import { census } from '../../sim-world/observe';
import { readProbe } from '../../sim-world/probes';
import type { World } from '../../sim-world/world';

/**
 * Where an unfinished run is held up. With a `progress` probe: the cells that report nothing, or
 * if there are none, those that are ahead of no neighbour. Without one: wherever robots still run.
 */
export function stalledCells(world: World): Point[] {
  const { arena } = world.hardware;
  const where = (isStalled: (cell: number) => boolean) =>
    Array.from(arena.openCells.filter(isStalled), (cell) => arena.pointOf(cell));
  const progress = readProbe(world, 'progress');
  if (progress === undefined) {
    const running = census(world, 'running');
    return where((cell) => running[cell] > 0);
  }
  const silent = where((cell) => Number.isNaN(progress[cell]));
  if (silent.length > 0) return silent;
  return where((cell) =>
    DX.map((_, direction) => arena.neighbour(cell, direction)).every(
      (other) => other === NO_CELL || progress[other] >= progress[cell],
    ),
  );
}
