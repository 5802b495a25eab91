// Robots as dots, alike in the viewer and in the GIF.
import { draw, toUnit } from '../../sim-world/random';
import { Mark, Status } from '../../sim-world/robots';
import type { World } from '../../sim-world/world';
import type { Color } from './colors';

const LED_COLORS = 64;

/** A look below these is the colour of a lit LED. */
export const Look = { running: 64, holding: 65, dead: 66, absent: 67 } as const;

const LOOK_BY_STATUS: Readonly<Record<number, number>> = {
  [Status.off]: Look.dead,
  [Status.running]: Look.running,
  [Status.holding]: Look.holding,
  [Status.left]: Look.absent,
  [Status.dead]: Look.dead,
};

/** By look. */
export const DOT_COLORS: readonly Color[] = [
  ...Array.from({ length: LED_COLORS }, (_, led): Color => {
    const level = (shift: number) => 85 * ((led >> shift) & 3);
    return [level(4), level(2), level(0)];
  }),
  [30, 36, 48],
  [255, 196, 61],
  [170, 174, 182],
];

/** Dot n is the robot with the serial number n × `stride`. */
export interface Dots {
  readonly stride: number;
  /** y × width + x. */
  readonly places: Int32Array;
  readonly looks: Uint8Array;
}

export function readDots(world: World, most: number): Dots {
  const { robots, arena } = world.hardware;
  const stride = Math.ceil(robots.count / most);
  const places = new Int32Array(Math.ceil(robots.count / stride));
  const looks = new Uint8Array(places.length);
  for (let dot = 0; dot < places.length; dot++) {
    const robot = dot * stride;
    const [x, y] = arena.pointOf(robots.cell[robot]);
    // Before the first tick all are off, which is no fault.
    const byStatus = world.tick === 0 ? Look.running : LOOK_BY_STATUS[robots.status[robot]];
    const look = robots.marks[robot] & Mark.waiting ? Look.absent : byStatus;
    const isPowered = look === Look.running || look === Look.holding;
    places[dot] = y * arena.grid.width + x;
    looks[dot] = (isPowered && robots.led[robot] % LED_COLORS) || look;
  }
  return { stride, places, looks };
}

export function isLit(look: number): boolean {
  return look < LED_COLORS;
}

const CELL_MARGIN = 0.1;

/**
 * A robot's x (axis 0) or y (axis 1) in cells. The world knows only the cell, so each robot is given
 * a spot of its own within it.
 */
export function dotCoordinate(serial: number, place: number, width: number, axis: 0 | 1): number {
  const cell = axis === 0 ? place % width : Math.floor(place / width);
  return cell + CELL_MARGIN + (1 - 2 * CELL_MARGIN) * toUnit(draw(axis + 1, serial));
}
