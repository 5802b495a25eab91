import { moveChance, stayChance } from '../../hal/programs/chain';
import { SwarmRecord } from '../../hal/programs/statistical';
import { DIRECTIONS, DX, DY, MAX_RADIUS, viewCells, viewIndex } from '../../hal/view';
import { ownSwarmRecord, type StatisticalHal } from './state';

// A robot's stack: nothing in these outlives the step that fills them.
const isFree = new Uint8Array(viewCells(MAX_RADIUS));
const kernel = new Float32Array(viewCells(MAX_RADIUS));
const next = new Float32Array(viewCells(MAX_RADIUS));

/** The column of `f(P − λI)` for the sensed view, by Horner's rule, per view index. */
export function computeKernel(hal: StatisticalHal): Float32Array {
  const { flash, sensor } = hal;
  const { radius } = sensor;
  const record = ownSwarmRecord(hal);
  const eigenvalue = flash.f32(record + SwarmRecord.eigenvalue);
  const centre = viewIndex(radius, 0, 0);
  for (let dy = -radius, index = 0; dy <= radius; dy++) {
    for (let dx = -radius; dx <= radius; dx++, index++) {
      isFree[index] = sensor.isFree(dx, dy) ? 1 : 0;
      kernel[index] = 0;
    }
  }
  kernel[centre] = flash.f32(record + SwarmRecord.polynomial + 4 * radius);
  for (let hops = 0; hops < radius; hops++) {
    next.fill(0, 0, viewCells(radius));
    for (let dy = -hops; dy <= hops; dy++) {
      for (let dx = -hops; dx <= hops; dx++) spread(hal, viewIndex(radius, dx, dy), eigenvalue);
    }
    next[centre] += flash.f32(record + SwarmRecord.polynomial + 4 * (radius - hops - 1));
    for (let index = 0; index < viewCells(radius); index++) kernel[index] = next[index];
  }
  return kernel;
}

/** Adds what `P − λI` makes of one cell's entry. */
function spread({ flash, sensor }: StatisticalHal, from: number, eigenvalue: number): void {
  const entry = kernel[from];
  if (entry === 0) return;
  const side = 2 * sensor.radius + 1;
  let open = 0;
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    open |= isFree[from + DY[direction] * side + DX[direction]] << direction;
  }
  next[from] += Math.fround(entry * Math.fround(stayChance(flash, open) - eigenvalue));
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    if ((open & (1 << direction)) === 0) continue;
    const to = from + DY[direction] * side + DX[direction];
    next[to] += Math.fround(entry * moveChance(flash, open, direction));
  }
}
