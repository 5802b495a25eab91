import type { AnyBehavior, ParamValues } from '../behavior';

/** A small run on equal clocks and without faults. */
export interface Trial {
  /** Its `radius` and its whole `radio` are given. */
  readonly behavior: AnyBehavior;
  /** Rows: `#` wall, `.` free. Beyond them is wall. */
  readonly room: readonly string[];
  /** Where all robots power on, at tick 0. */
  readonly start: readonly [x: number, y: number];
  readonly robots: number;
  readonly ticks: number;
  /** These replace the behaviour's defaults. */
  readonly params: ParamValues;
  readonly flash: Uint8Array;
  /** Every robot is reset at the start of this tick. */
  readonly rebootAt?: number;
  /** Only `halOptionChecks` give these two. A field is rows of values, and changes only by robots. */
  readonly fields?: Readonly<Record<string, readonly (readonly number[])[]>>;
  readonly radioRange?: number;
}

/** What an onlooker sees of a robot. */
export interface Outcome {
  readonly position: readonly [x: number, y: number];
  /** `running`, `holding` or `left`. */
  readonly status: string;
  readonly led: number;
}

/** Runs a trial on the HAL under test, and returns how each robot ended, by serial number. */
export type HalRig = (trial: Trial) => readonly Outcome[];

export type Checks = Readonly<Record<string, (rig: HalRig) => void>>;
