import type { Grid } from '../../../sim-world/grid';

/** A grid with the shape that is wanted in it. */
export interface Room extends Grid {
  /** Row by row: 1 for a free cell that belongs to the shape. All 0 if there is no shape. */
  readonly shape: Uint8Array;
}

const [WALL, FREE, SHAPE] = new TextEncoder().encode('#.o');

/** From clean rows of equal length: `#` wall, `.` free, `o` free and part of the shape. */
export function roomFromRows(rows: readonly string[]): Room {
  const marks = new TextEncoder().encode(rows.join(''));
  return {
    width: rows[0].length,
    height: rows.length,
    free: marks.map((mark) => (mark === WALL ? 0 : 1)),
    shape: marks.map((mark) => (mark === SHAPE ? 1 : 0)),
  };
}

export function roomToRows({ width, height, free, shape }: Room): string[] {
  const marks = free.map((isFree, at) => (isFree === 0 ? WALL : shape[at] === 1 ? SHAPE : FREE));
  const text = new TextDecoder().decode(marks);
  return Array.from({ length: height }, (_, y) => text.slice(y * width, (y + 1) * width));
}
