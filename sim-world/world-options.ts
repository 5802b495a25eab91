import { radioNeeds, type AnyBehavior, type ParamValues } from '../hal/behavior';
import { mapRam } from '../hal/ram';
import { viewCells } from '../hal/view';
import { airBytes, type AirSize } from './air';
import { rulesOf, type FaultOptions } from './fault-options';
import { hasEqualClocks } from './faults/clock-faults';
import type { CustomFault } from './faults/custom-fault';
import { MAX_DELAY_TICKS, needsOneShard } from './faults/send-faults';
import { countOnes, type Grid, type Point } from './grid';
import { Robots } from './robots';
import { MAX_PERIOD_TICKS, MAX_STEPS_PER_TICK } from './time';

export interface WorldOptions {
  readonly grid: Grid;
  readonly behavior: AnyBehavior;
  readonly robots: number;
  readonly start: Point | 'scattered';
  readonly seed: number;
  /** Faults that strike at a random time do so within this many ticks. */
  readonly plannedTicks: number;
  readonly flash?: Uint8Array;
  readonly params?: ParamValues;
  readonly faults?: FaultOptions;
  readonly customFaults?: readonly CustomFault[];
  /** Lets the host prepare its engine, once a run proves long. */
  readonly onLongRun?: () => void;
}

const MAX_SHARDS = 24;
const MIN_SHARD_ROBOTS = 25_000;
/** Keeps the merging of a shard's tallies cheap beside its robots' steps. */
const MIN_ROBOTS_PER_TALLY = 8;

/**
 * Into how many runs of serial numbers the robots fall, each of which one thread can step alone
 * for a tick. It never depends on the number of threads. Frames tie all robots together.
 */
export function shardCount(options: WorldOptions, cells: number): number {
  const { frameBytes, tallies } = radioNeeds(options.behavior);
  if (frameBytes > 0 || options.customFaults?.length || needsOneShard(options.faults ?? {}))
    return 1;
  const robotsPerShard = Math.max(MIN_SHARD_ROBOTS, MIN_ROBOTS_PER_TALLY * tallies * cells);
  const pairs = Math.floor(options.robots / robotsPerShard / 2);
  return Math.min(MAX_SHARDS, Math.max(1, 2 * pairs));
}

export function airSize({ behavior, robots, faults = {} }: WorldOptions, cells: number): AirSize {
  const { frameBytes, framesPerStep, channels } = radioNeeds(behavior);
  const isLockStep = hasEqualClocks(faults);
  // A boot may send as well as the steps.
  const turnsPerTick = 1 + (isLockStep ? 1 : MAX_STEPS_PER_TICK);
  const copies = rulesOf(faults.duplication).length > 0 ? 2 : 1;
  const sendingTicks = rulesOf(faults.delay).length > 0 ? 1 + MAX_DELAY_TICKS : 1;
  const mostPerRobot = framesPerStep * turnsPerTick * copies * sendingTicks;
  return {
    places: cells * channels,
    frameBytes,
    framesPerTick: frameBytes > 0 ? robots * mostPerRobot + 1 : 0,
    pages: 1 + (isLockStep ? 1 : MAX_PERIOD_TICKS),
  };
}

/** What a world would allocate, in bytes. Offsets into `ram` and `air` must fit 31 bits. */
export function worldBytes(options: WorldOptions) {
  const { behavior, robots, grid, faults = {} } = options;
  const cells = countOnes(grid.free);
  const tallies = 16 * radioNeeds(behavior).tallies * cells * (shardCount(options, cells) + 2);
  return {
    ram: robots * mapRam(behavior.ram).bytes,
    air: airBytes(airSize(options, cells)),
    robots: robots * Robots.overheadBytes(hasEqualClocks(faults)),
    room: tallies + 4 * cells * viewCells(behavior.radius ?? 1),
  };
}
