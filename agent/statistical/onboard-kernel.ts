import { moveChance, stayChance } from '../../hal/programs/chain';
import { SwarmRecord } from '../../hal/programs/statistical';
import { DIRECTIONS, DX, DY, viewCells, viewIndex } from '../../hal/view';
import { ownSwarmRecord, type StatisticalHal } from './state';

/** The column of `f(P − λI)` for the sensed view, by Horner's rule, per view index. */
export function computeKernel(hal: StatisticalHal): Float32Array {
  const { flash, sensor } = hal;
  const { radius } = sensor;
  const record = ownSwarmRecord(hal);
  const eigenvalue = flash.f32(record + SwarmRecord.eigenvalue);
  const centre = viewIndex(radius, 0, 0);
  const isFree = new Uint8Array(viewCells(radius));
  const kernel = new Float32Array(viewCells(radius));
  const next = new Float32Array(viewCells(radius));
  for (let dy = -radius, index = 0; dy <= radius; dy++) {
    for (let dx = -radius; dx <= radius; dx++, index++) {
      isFree[index] = sensor.isFree(dx, dy) ? 1 : 0;
    }
  }
  kernel[centre] = flash.f32(record + SwarmRecord.polynomial + 4 * radius);
  for (let hops = 0; hops < radius; hops++) {
    next.fill(0);
    for (let dy = -hops; dy <= hops; dy++) {
      for (let dx = -hops; dx <= hops; dx++) {
        const from = viewIndex(radius, dx, dy);
        if (kernel[from] !== 0) spread(hal, isFree, next, from, kernel[from], eigenvalue);
      }
    }
    next[centre] += flash.f32(record + SwarmRecord.polynomial + 4 * (radius - hops - 1));
    for (let index = 0; index < viewCells(radius); index++) kernel[index] = next[index];
  }
  return kernel;
}

/** Adds to `next` what `P − λI` makes of one cell's entry. */
function spread(
  { flash, sensor }: StatisticalHal,
  isFree: Uint8Array,
  next: Float32Array,
  from: number,
  entry: number,
  eigenvalue: number,
): void {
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
