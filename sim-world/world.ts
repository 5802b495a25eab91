import { counterNames, counterOf, type FaultCounts } from './faults/counts';
import { isFreeAt } from './grid';
import { assembleHardware, type Hardware } from './hardware';
import { Ledger } from './ledger';
import { WorldMemory } from './memory';
import { draw, streamKey, toIndex } from './random';
import { Shard, Total } from './shard';
import { StepLoop } from './step-loop';
import type { WorldOptions } from './world-options';

/** One thread's part in a world that several threads run on shared memory. */
export interface ThreadRole {
  /** Thread 0 leads: it alone calls `advance`, and the others `runShards` when it says. */
  readonly index: number;
  readonly count: number;
  readonly memory: WorldMemory;
}

/** The leader's handle on the other threads. */
export interface Crew {
  start(tick: number): void;
  /** Returns when all have finished the tick. */
  join(): void;
}

/** Runs any firmware on simulated hardware, a tick at a time. */
export class World {
  /** Ticks done so far. */
  tick = 0;
  readonly hardware: Hardware;
  readonly memory: WorldMemory;
  readonly totals: Ledger;
  readonly faults: Ledger;
  private readonly shards: Shard[] = [];
  private current: Shard | undefined;
  /** What has struck in the current shard's tick. */
  private readonly counts: Float64Array;

  constructor(
    readonly options: WorldOptions,
    private readonly role: ThreadRole = { index: 0, count: 1, memory: new WorldMemory() },
  ) {
    const { behavior, plannedTicks, customFaults = [] } = options;
    const memory = (this.memory = role.memory);
    const names = counterNames(customFaults.map(({ name }) => name));
    this.counts = new Float64Array(names.length);
    const hardware = (this.hardware = assembleHardware(options, memory, this.counts, {
      sleep: (robot, ticks) => this.current?.scheduler.sleep(robot, ticks),
      stop: (robot, status) => this.current?.stop(robot, status),
    }));
    const { shards, hal, cursor, robots } = hardware;
    this.totals = new Ledger(memory, 'totals', Object.keys(Total), shards);
    this.faults = new Ledger(memory, 'faultCounts', names, shards);
    if (!memory.isAttached) this.placeRobots();

    const stepLoop = new StepLoop(behavior, hal, cursor, robots.cell, options.onLongRun);
    const parts = { hardware, behavior, stepLoop, plannedTicks, totals: this.totals };
    for (let shard = role.index; shard < shards; shard += role.count) {
      this.shards.push(new Shard(shard, parts));
    }
  }

  /** Robots that have neither held, left nor died. */
  get active(): number {
    return this.options.robots - this.totals.sum(Total.stopped);
  }

  get robotSteps(): number {
    return this.totals.sum(Total.steps);
  }

  faultCounts(): FaultCounts {
    return this.faults.byName();
  }

  advance(crew?: Crew): void {
    crew?.start(this.tick);
    this.runShards(this.tick);
    crew?.join();
    this.hardware.tallies.publish();
    this.tick++;
  }

  runShards(tick: number): void {
    const { counts, role } = this;
    this.hardware.cursor.tick = tick;
    const wallChanges = this.hardware.roomEvents.changeWalls(tick);
    if (role.index === 0) counts[counterOf('obstacleChanges')] += wallChanges;
    this.shards.forEach((shard, nth) => {
      this.current = shard;
      shard.runTick(tick);
      const row = this.faults.rowOf(role.index + nth * role.count);
      for (let at = 0; at < counts.length; at++) row[at] += counts[at];
      counts.fill(0);
    });
  }

  /** Takes up the state that `memory` now holds, which is that of the start of `tick`. */
  resumeAt(tick: number): void {
    this.tick = tick;
    this.hardware.roomEvents.replayWalls(tick);
    this.hardware.tallies.resume();
    for (const shard of this.shards) shard.scheduler.rebuild(tick);
  }

  private placeRobots(): void {
    const { start, seed } = this.options;
    const { arena, robots } = this.hardware;
    const randomKey = streamKey(seed, 'robots');
    const placeKey = streamKey(seed, 'placement');
    if (start !== 'scattered') {
      if (!isFreeAt(arena.grid, ...start)) throw new RangeError(`The start ${start} is not free`);
      robots.cell.fill(arena.cellAt(...start));
    }
    for (let robot = 0; robot < robots.count; robot++) {
      robots.randomState[robot] = draw(randomKey, robot);
      if (start !== 'scattered') continue;
      robots.cell[robot] = arena.openCells[toIndex(draw(placeKey, robot), arena.openCells.length)];
    }
  }
}
