import type { Hal } from '../../hal/hal';
import { StatisticalProgram, swarmRecordAt } from '../../hal/programs/statistical';
import type { RamOf } from '../../hal/ram';

export const STATISTICAL_RAM = {
  /** This robot's share of its swarm's weight in its cell. */
  weight: 'f32',
  /** Where in flash this swarm's kernels start. */
  kernels: 'i32',
  /** Ticks left in this phase. At rest, the largest company heard so far. */
  countdown: 'i32',
  swarm: 'u16',
  phase: 'u8',
  flags: 'u8',
  /** Steps left after this walk. */
  stepsLeft: 'i32',
  /** The robot's estimate of the swarm's Σ w̄² per robot. */
  energy: 'f32',
  /** The energy at the last test for stability. In the pool, the robot's share of the total. */
  memo: 'f32',
} as const;

export type StatisticalHal = Hal<RamOf<typeof STATISTICAL_RAM>>;

/** Only a late robot can `wait`. */
export const Phase = { walk: 0, rest: 1, gossip: 2, vote: 3, pool: 4, wait: 5 } as const;

/**
 * Set in the phase of a robot that was switched on after others, which keeps it off the punctual
 * robots' fast path. It takes four bits, so that a flipped one makes no robot late.
 */
export const LATE = 0xf0;

export const Flag = {
  anchor: 1,
  knowsEnergy: 2,
  stable: 4,
  heardObjection: 8,
  knowsTotal: 16,
  aboveThreshold: 32,
} as const;

// The tallies: for each swarm its weights, its gossip and its resting robots; then two for all.
export function tallyCount(swarms: number): number {
  return 3 * swarms + 2;
}

export function gossipTally({ ram, flash }: StatisticalHal, swarm = ram.swarm): number {
  return flash.i32(StatisticalProgram.swarms) + swarm;
}

export function restTally({ ram, flash }: StatisticalHal, swarm = ram.swarm): number {
  return 2 * flash.i32(StatisticalProgram.swarms) + swarm;
}

export function voteTally({ flash }: StatisticalHal): number {
  return 3 * flash.i32(StatisticalProgram.swarms);
}

export function totalTally(hal: StatisticalHal): number {
  return voteTally(hal) + 1;
}

export function ownSwarmRecord({ ram, flash }: StatisticalHal): number {
  return swarmRecordAt(flash.i32(StatisticalProgram.radius), ram.swarm);
}
