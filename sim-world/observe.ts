// Ground truth for people and tests. Nothing here is open to a robot.
import { sha256 } from 'js-sha256';
import { radioNeeds, type Probe } from '../hal/behavior';
import { Word } from './air';
import { BehaviorError } from './behavior-error';
import type { Point } from './grid';
import { ramAccess, readRam } from './ram-access';
import { Status, type StatusName } from './robots';
import { SLOTS_PER_TICK } from './time';
import type { World } from './world';

/** How many robots of this status each cell of `hardware.arena` has. */
export function census({ hardware }: World, status: StatusName): Int32Array {
  const { robots, arena } = hardware;
  const counts = new Int32Array(arena.size);
  for (let robot = 0; robot < robots.count; robot++) {
    if (robots.status[robot] === Status[status]) counts[robots.cell[robot]]++;
  }
  return counts;
}

/**
 * A probe's value per cell, NaN where no robot reports. Robots that have left count in their last
 * cell; dead ones do not. Undefined if the behaviour has no such probe.
 */
export function readProbe(world: World, name: string): Float64Array | undefined {
  const probe = world.options.behavior.probes?.[name];
  if (probe === undefined) return undefined;
  const { robots, arena } = world.hardware;
  const read = probeReader(world, name, probe);
  const values = new Float64Array(arena.size).fill(probe.combine === 'max' ? -Infinity : 0);
  const reports = new Int32Array(arena.size);
  for (let robot = 0; robot < robots.count; robot++) {
    const status = robots.status[robot];
    const reading = status === Status.dead || status === Status.off ? NaN : read(robot);
    if (Number.isNaN(reading)) continue;
    const cell = robots.cell[robot];
    values[cell] =
      probe.combine === 'max' ? Math.max(values[cell], reading) : values[cell] + reading;
    reports[cell]++;
  }
  for (let cell = 0; cell < values.length; cell++) {
    if (reports[cell] === 0) values[cell] = NaN;
    else if (probe.combine === 'mean') values[cell] /= reports[cell];
  }
  return values;
}

/** Reads a probe off one robot at a time. */
export function probeReader(world: World, name: string, probe: Probe): (robot: number) => number {
  const { robots, hal, slips, seed } = world.hardware;
  const cursor = { robot: 0 };
  const ram = ramAccess(robots.ramMap, robots.ram.buffer, cursor, slips);
  return (robot) => {
    cursor.robot = robot;
    try {
      return probe.read(ram, hal.flash);
    } catch (error) {
      throw new BehaviorError(robot, world.tick, seed, error, `in the probe \`${name}\``);
    }
  };
}

export interface RobotReport {
  readonly position: Point;
  readonly status: StatusName;
  readonly led: number;
  readonly ram: Record<string, number | number[]>;
  /** Those sent in the robot's cell in the last tick, its own too, before any loss. */
  readonly frames: { channel: number; sender: number; bytes: number[] }[];
}

export function inspectRobot(world: World, robot: number): RobotReport {
  const { robots, arena, air } = world.hardware;
  const { channels } = radioNeeds(world.options.behavior);
  const cell = robots.cell[robot];
  const framesOn = (channel: number) =>
    Array.from(
      air.recordsAt(cell * channels + channel, (world.tick - 1) * SLOTS_PER_TICK),
      (record) => ({
        channel,
        sender: air.words[record + Word.sender],
        bytes: [...air.payloadOf(record)],
      }),
    );
  return {
    position: arena.pointOf(cell),
    status: (Object.keys(Status) as StatusName[])[robots.status[robot]],
    led: robots.led[robot],
    ram: readRam(robots.ramMap, ramAccess(robots.ramMap, robots.ram.buffer, { robot })),
    frames: Array.from({ length: channels }, (_, channel) => framesOn(channel)).flat(),
  };
}

/** A hash of every robot's state. Cells enter by number, so walls around the room do not count. */
export function digestOf({ hardware: { robots }, tick }: World): string {
  const hash = sha256.create().update(String(tick));
  for (const part of [robots.cell, robots.status, robots.led, robots.randomState, robots.ram]) {
    hash.update(new Uint8Array(part.buffer));
  }
  return hash.hex().slice(0, 32);
}
