import type { BoundarySensor, Flash, Hal, Motor, Radio, RandomStream, Timer } from '../../hal/hal';
import type { Cursor } from '../cursor';
import { Mark, Status, type Robots } from '../robots';

/** What a robot's own calls do to its schedule. */
export interface Schedule {
  sleep(robot: number, ticks: number): void;
  stop(robot: number, status: number): void;
}

export interface Devices {
  readonly ram: unknown;
  readonly params: unknown;
  readonly flash: Flash;
  readonly radio: Radio;
  readonly sensor: BoundarySensor;
  readonly motor: Motor;
  readonly random: RandomStream;
  readonly fields: object;
}

const MAX_SLEEP_TICKS = 100_000_000;

class SimulatedTimer implements Timer {
  constructor(
    private readonly cursor: Cursor,
    private readonly robots: Robots,
    private readonly schedule: Schedule,
  ) {}

  readonly now = (): number => {
    const { clock, hasEqualClocks } = this.robots;
    return clock[this.cursor.robot] + (hasEqualClocks ? this.cursor.tick : 0);
  };

  readonly sleep = (ticks: number): void => {
    if (!Number.isInteger(ticks) || ticks < 1 || ticks > MAX_SLEEP_TICKS) {
      throw new RangeError(`timer.sleep takes 1 to ${MAX_SLEEP_TICKS} whole ticks, not ${ticks}`);
    }
    this.schedule.sleep(this.cursor.robot, ticks);
  };
}

export class SimulatedHal implements Hal {
  readonly ram: unknown;
  readonly params: unknown;
  readonly flash: Flash;
  readonly radio: Radio;
  readonly sensor: BoundarySensor;
  readonly motor: Motor;
  readonly random: RandomStream;
  readonly fields: object;
  readonly timer: Timer;

  constructor(
    devices: Devices,
    private readonly cursor: Cursor,
    private readonly robots: Robots,
    private readonly schedule: Schedule,
  ) {
    this.ram = devices.ram;
    this.params = devices.params;
    this.flash = devices.flash;
    this.radio = devices.radio;
    this.sensor = devices.sensor;
    this.motor = devices.motor;
    this.random = devices.random;
    this.fields = devices.fields;
    this.timer = new SimulatedTimer(cursor, robots, schedule);
  }

  readonly serial = (): number => {
    return this.cursor.robot;
  };

  readonly rebooted = (): boolean => {
    return (this.robots.marks[this.cursor.robot] & Mark.rebooted) !== 0;
  };

  readonly setLed = (color: number): void => {
    this.robots.led[this.cursor.robot] = color & 63;
  };

  readonly hold = (): void => {
    this.schedule.stop(this.cursor.robot, Status.holding);
  };

  readonly leave = (): void => {
    this.schedule.stop(this.cursor.robot, Status.left);
  };
}
