/**
 * Everything a robot can do. There is no position, map, global time or other robot in here.
 * Offsets are in cells: x grows to the east and y to the south, the same for every robot.
 * `conformance.ts` checks these contracts.
 */
export interface Hal<Ram = unknown, Params = unknown, FieldName extends string = never> {
  /** The declared fields: all that a robot keeps between steps. Zero at boot. */
  readonly ram: Ram;
  /** The behaviour's parameters, the same for every robot. */
  readonly params: Params;
  readonly flash: Flash;
  readonly radio: Radio;
  readonly sensor: BoundarySensor;
  readonly motor: Motor;
  readonly timer: Timer;
  readonly random: RandomStream;
  /** Those that the behaviour declares. */
  readonly fields: Readonly<Record<FieldName, FloorField>>;
  /** Unique in the swarm, counted from 0. */
  serial(): number;
  /** True if the last boot was a reset that wiped the RAM, false after the first power-on. */
  rebooted(): boolean;
  /** Two bits each of red, green and blue: see `rgb`. 0 is off. */
  setLed(color: number): void;
  /** Stay in this cell as part of the structure. The robot takes no further step. */
  hold(): void;
  /** Leave the room. The robot takes no further step. */
  leave(): void;
}

/**
 * Reaches the robot's own cell and, if the scenario gives a `radioRange`, the cells within so many
 * hops: "here" below means all of those. What is sent after a move is sent in the new cell.
 * Nothing that is sent in a step is heard by robots that step at the same time.
 */
export interface Radio {
  /** Starts a frame of `bytes` zeros, at most the declared `frameBytes`. Valid until `send`. */
  compose(bytes: number): FrameWriter;
  /** Sends the composed frame, at most `framesPerStep` times a step. Nothing confirms it. */
  send(channel: number): void;
  /**
   * The next frame that another robot sent here on `channel` since this robot's last step, or
   * null. At most `inboxFrames` per channel, in no promised order. Valid until the next call.
   */
  receive(channel: number): Frame | null;
  /** Adds a float32 to this cell's tally. Tallies are numbered apart from frame channels. */
  share(tally: number, value: number): void;
  /** How many values were shared here in the last tick, the robot's own too. 0 if missed. */
  count(tally: number): number;
  /** The float32 sum of the values that `count` counts. */
  sum(tally: number): number;
}

/** Little-endian bytes at any offset. Reading past the end throws. */
export interface Frame {
  readonly length: number;
  /** Hops over free cells to where it was sent; 0 for the robot's own cell. */
  readonly distance: number;
  /** The offset of that cell. */
  readonly dx: number;
  readonly dy: number;
  u8(offset: number): number;
  u16(offset: number): number;
  i32(offset: number): number;
  f32(offset: number): number;
}

/** Little-endian bytes at any offset. Writing past the end throws. */
export interface FrameWriter {
  setU8(offset: number, value: number): void;
  setU16(offset: number, value: number): void;
  setI32(offset: number, value: number): void;
  setF32(offset: number, value: number): void;
}

/** Sees the free cells within `radius` hops, diagonals included, and never through a wall. */
export interface BoundarySensor {
  readonly radius: number;
  /** The one primitive: `view.ts` derives the rest. Asking twice in a step gives one answer. */
  isFree(dx: number, dy: number): boolean;
  /** Bit d is set if the neighbour in direction d (see `DX`, `DY`) is free. */
  neighbours(): number;
  /** A 32-bit hash of the whole view, equal wherever the view is equal. */
  viewKey(): number;
}

/** A robot moves at most once a step. */
export interface Motor {
  /**
   * Heads for a cell within the sensor's radius. False means it met a wall or a full cell, and stayed.
   * True does not mean that it arrived: a robot cannot feel a slip or a stall.
   */
  move(dx: number, dy: number): boolean;
  /**
   * The paper's idealised actuator, which no real robot has: lands on a uniformly random free
   * cell. Returns the landing's `viewIndex` in the view it left, or `OUT_OF_VIEW`.
   */
  jump(): number;
}

export const OUT_OF_VIEW = -1;

/**
 * A float32 in every cell, such as a colour, light, a scent or food. What robots add or take shows
 * in the next tick. Both act on the cell where the robot is by then, so after a move on the new one.
 */
export interface FloorField {
  /** Where the step began, or at an offset from there. 0 beyond the sensor's view. */
  read(dx?: number, dy?: number): number;
  add(amount: number): void;
  /** Returns what it got: a cell never gives more than it has, however many robots ask. */
  take(amount: number): number;
}

/** The robot's own clock. A robot steps once per tick of it. */
export interface Timer {
  /** Whole ticks since boot. */
  now(): number;
  /** Takes the next step `ticks` (at least 1) from now. The radio is off until the last one. */
  sleep(ticks: number): void;
}

/** The robot's own stream. */
export interface RandomStream {
  /** The one primitive: 32 random bits, as a signed integer. */
  bits(): number;
  /** A whole number in [0, bound), for a bound of at most 65,536: `bits` scaled from its top half. */
  below(bound: number): number;
  /** A float32 in [0, 1), from the top 24 of `bits`. */
  unit(): number;
}

/** Read-only and little-endian. An offset is in bytes and a multiple of the size read. */
export interface Flash {
  readonly length: number;
  u8(offset: number): number;
  i32(offset: number): number;
  f32(offset: number): number;
}

/** An LED colour from levels of 0 to 3. */
export function rgb(red: number, green: number, blue: number): number {
  return ((red & 3) << 4) | ((green & 3) << 2) | (blue & 3);
}
