import type { Hal } from '../hal/hal';
import { BehaviorError } from './behavior-error';
import { counterOf } from './faults/counts';
import { RobotEvents, type Lifecycle } from './faults/robot-events';
import type { Hardware } from './hardware';
import type { Ledger } from './ledger';
import { Mark, Status } from './robots';
import { Scheduler } from './scheduler';
import { ROBOTS_PER_CALL, type StepLoop } from './step-loop';
import { SLOTS_PER_TICK } from './time';

/** A shard's entries in the world's totals. */
export const Total = { stopped: 0, steps: 1 } as const;

export interface ShardParts {
  readonly hardware: Hardware;
  readonly behavior: { boot?(hal: Hal): void };
  readonly stepLoop: StepLoop;
  readonly plannedTicks: number;
  readonly totals: Ledger;
}

/** A run of serial numbers: their lives, their wake-ups and their steps. */
export class Shard implements Lifecycle {
  readonly first: number;
  readonly size: number;
  readonly scheduler: Scheduler;
  private readonly hardware: Hardware;
  private readonly events: RobotEvents;
  private readonly totals: Float64Array;
  private readonly awaitingBoot = new Set<number>();

  constructor(
    private readonly index: number,
    private readonly parts: ShardParts,
  ) {
    this.hardware = parts.hardware;
    const { robots, shards, clockFaults, needs } = parts.hardware;
    this.first = Math.floor((robots.count * index) / shards);
    this.size = Math.floor((robots.count * (index + 1)) / shards) - this.first;
    this.scheduler = new Scheduler(
      robots,
      clockFaults,
      this.first,
      this.size,
      needs.frameBytes > 0,
    );
    this.events = new RobotEvents(parts.hardware, this, this, parts.plannedTicks);
    this.totals = parts.totals.rowOf(index);
  }

  /** In order: boots and faults that are due, then each slot's batch, then what it sent. */
  runTick(tick: number): void {
    const { air, tallies, sendFaults, roomEvents } = this.hardware;
    const firstSlot = tick * SLOTS_PER_TICK;
    this.beginBatch(firstSlot);
    this.scheduler.beginTick(tick);
    air.beginTick(tick);
    sendFaults.beginTick(tick);
    if (tick === 0) this.powerOnAll();
    this.events.fire(tick);
    roomEvents.strike(tick, this);
    for (const robot of this.awaitingBoot) this.boot(robot);
    this.awaitingBoot.clear();

    for (let slot = firstSlot; slot < firstSlot + this.scheduler.batchesPerTick; slot++) {
      this.beginBatch(slot);
      this.stepBatch(this.scheduler.collect(slot));
      this.scheduler.reschedule(slot);
      air.commit(slot, sendFaults.admitFrame);
    }
    air.endTick(tick);
    tallies.endShard(this.index);
  }

  powerOn(robot: number): void {
    this.start(robot);
    this.awaitingBoot.add(robot);
  }

  reboot(robot: number): void {
    const { robots } = this.hardware;
    robots.ramOf(robot).fill(0);
    robots.led[robot] = 0;
    robots.marks[robot] = (robots.marks[robot] | Mark.rebooted) & ~Mark.bitFlipped;
    this.powerOn(robot);
  }

  stop(robot: number, status: number): void {
    const { robots } = this.hardware;
    if (robots.status[robot] <= Status.running) this.totals[Total.stopped]++;
    robots.status[robot] = status;
    this.scheduler.cancel(robot);
  }

  private start(robot: number): void {
    this.hardware.robots.status[robot] = Status.running;
    this.scheduler.start(robot);
  }

  private powerOnAll(): void {
    for (let robot = this.first; robot < this.first + this.size; robot++) {
      if (this.events.bootsLate(robot)) continue;
      this.start(robot);
      this.boot(robot);
    }
  }

  private boot(robot: number): void {
    const { cursor, robots, hal } = this.hardware;
    if (robots.status[robot] !== Status.running) return;
    cursor.robot = robot;
    cursor.cell = robots.cell[robot];
    try {
      this.parts.behavior.boot?.(hal);
    } catch (error) {
      this.crash(error);
    }
    this.scheduler.endBoot(robot);
  }

  private beginBatch(slot: number): void {
    this.hardware.cursor.beginBatch(slot);
    for (const chance of this.hardware.chances) chance.beginBatch();
  }

  private stepBatch(count: number): void {
    const { due } = this.scheduler;
    this.totals[Total.steps] += count;
    for (let from = 0; from < count;) {
      const until = Math.min(count, from + ROBOTS_PER_CALL);
      try {
        this.parts.stepLoop.run(due, from, until);
        from = until;
      } catch (error) {
        this.crash(error);
        from = due.indexOf(this.hardware.cursor.robot, from) + 1;
      }
    }
  }

  /** A throw is a bug in the behaviour, unless the world itself has damaged this robot's RAM. */
  private crash(error: unknown): void {
    const { cursor, robots, counts, seed } = this.hardware;
    if ((robots.marks[cursor.robot] & Mark.bitFlipped) === 0) {
      throw new BehaviorError(cursor.robot, cursor.tick, seed, error);
    }
    this.stop(cursor.robot, Status.dead);
    counts[counterOf('crashes')]++;
  }
}
