// The two ways to move. Each returns the factor for the robot's weight: the kernel's entry over
// the chance of the move, which makes the swarm's weights follow M_a on average.
import { OUT_OF_VIEW } from '../../hal/hal';
import {
  ALIAS_BITS,
  ALIAS_RANGE,
  AliasBucket,
  KernelRecord,
  NO_KERNEL,
  StatisticalProgram,
  ViewSlot,
} from '../../hal/programs/statistical';
import { viewCells } from '../../hal/view';
import { computeKernel } from './onboard-kernel';
import type { StatisticalHal } from './state';

/** Where in flash the kernel for the sensed view is, or `NO_KERNEL`. */
export function findKernel({ ram, flash, sensor }: StatisticalHal): number {
  const slots = flash.i32(StatisticalProgram.viewSlots);
  if (slots === 0) return NO_KERNEL;
  const key = sensor.viewKey();
  let slot = (slots + (key >>> flash.i32(StatisticalProgram.viewShift)) * ViewSlot.bytes) | 0;
  if (flash.i32(slot + ViewSlot.key) !== key) {
    slot += ViewSlot.bytes;
    if (flash.i32(slot + ViewSlot.key) !== key) return NO_KERNEL;
  }
  const kernel = flash.i32(slot + ViewSlot.kernel);
  return kernel === NO_KERNEL ? NO_KERNEL : (ram.kernels + kernel) | 0;
}

/** Draws an offset with a chance in proportion to the kernel's magnitude there. */
export function moveLocally(hal: StatisticalHal, kernel: number): number {
  if (kernel === NO_KERNEL) return moveByOwnKernel(hal);
  const { flash } = hal;
  // One draw gives both the bucket and the place within it.
  const draw = Math.imul(
    hal.random.bits() >>> (32 - ALIAS_BITS),
    flash.i32(kernel + KernelRecord.buckets),
  );
  const bucket = (kernel + KernelRecord.alias + (draw >>> ALIAS_BITS) * AliasBucket.bytes) | 0;
  // The sign bit picks the choice, as a branch here would be mispredicted half of the time.
  const isFirst = ((draw & (ALIAS_RANGE - 1)) - flash.i32(bucket + AliasBucket.threshold)) >>> 31;
  const second = flash.i32(bucket + AliasBucket.choices + 4);
  const choice = second ^ ((flash.i32(bucket + AliasBucket.choices) ^ second) & -isFirst);
  const hasMoved = hal.motor.move((choice << 24) >> 24, (choice << 16) >> 24);
  return hasMoved ? Math.fround((choice >> 16) * flash.f32(kernel + KernelRecord.norm)) : 0;
}

function moveByOwnKernel(hal: StatisticalHal): number {
  const { radius } = hal.sensor;
  const kernel = computeKernel(hal);
  let norm = 0;
  for (let index = 0; index < viewCells(radius); index++) {
    norm = Math.fround(norm + Math.abs(kernel[index]));
  }
  const draw = Math.fround(hal.random.unit() * norm);
  let below = 0;
  for (let dy = -radius, index = 0; dy <= radius; dy++) {
    for (let dx = -radius; dx <= radius; dx++, index++) {
      below = Math.fround(below + Math.abs(kernel[index]));
      if (draw < below) return hal.motor.move(dx, dy) ? (kernel[index] < 0 ? -norm : norm) : 0;
    }
  }
  return 0;
}

/** The paper's: lands anywhere in the room, and beyond the view loses its weight. */
export function jumpUniformly(hal: StatisticalHal, kernel: number): number {
  const { flash } = hal;
  const landing = hal.motor.jump();
  if (landing === OUT_OF_VIEW) return 0;
  const entry =
    kernel === NO_KERNEL
      ? computeKernel(hal)[landing]
      : flash.f32(kernel - 4 * (viewCells(hal.sensor.radius) - landing));
  return Math.fround(entry * flash.i32(StatisticalProgram.cells));
}
