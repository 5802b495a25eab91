// Ground truth for people and tests. Nothing here is open to a robot.
import { sha256 } from 'js-sha256';
import { Word } from './air';
import type { Point } from './grid';
import { groupOf } from './groups';
import { ramAccess, readRam } from './ram-access';
import { isPresent, Status, STATUS_NAMES, type StatusName } from './robots';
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

/** Per cell, the robots that run or hold there. */
export function density({ hardware: { robots, arena } }: World): Int32Array {
  const counts = new Int32Array(arena.size);
  for (let robot = 0; robot < robots.count; robot++) {
    if (isPresent(robots.status[robot])) counts[robots.cell[robot]]++;
  }
  return counts;
}

export interface RobotReport {
  readonly position: Point;
  readonly status: StatusName;
  readonly group?: string;
  readonly led: number;
  readonly ram: Record<string, number | number[]>;
  /** Those sent in the robot's cell in the last tick, its own too, before any loss. */
  readonly frames: { channel: number; sender: number; bytes: number[] }[];
}

export function inspectRobot(world: World, robot: number): RobotReport {
  const { robots, arena, air, needs, groups } = world.hardware;
  const { channels } = needs;
  const { name, ramMap } = groupOf(groups, robot);
  const ram = ramAccess({ ...ramMap, bytes: robots.ramBytes }, robots.ram.buffer, { robot });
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
    status: STATUS_NAMES[robots.status[robot]],
    ...(name !== undefined && { group: name }),
    led: robots.led[robot],
    ram: readRam(ramMap, ram),
    frames: Array.from({ length: channels }, (_, channel) => framesOn(channel)).flat(),
  };
}

/** A hash of every robot's state and every field. Cells enter by number, so walls around the room do not count. */
export function digestOf({ hardware: { robots, fields }, tick }: World): string {
  const hash = sha256.create().update(String(tick));
  for (const part of [robots.cell, robots.status, robots.led, robots.randomState, robots.ram]) {
    hash.update(new Uint8Array(part.buffer));
  }
  for (const { values } of fields.values()) hash.update(new Uint8Array(values.buffer));
  return hash.hex().slice(0, 32);
}
