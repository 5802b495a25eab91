// Offline: draws the picture of `plan.ts` from the shape's offsets alone.
import { neighbourOf, ROUTE, SHAPE, START, xOf, yOf } from './plan';

export interface Picture {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Row by row. */
  readonly levels: Uint8Array;
}

export const STRAIGHT = [0, 2, 4, 6];
/** Straight directions first, which keeps the routes from zigzagging. */
const DIRECTION_ORDER = [...STRAIGHT, 1, 3, 5, 7];

export function neighboursOf(offset: number): number[] {
  return DIRECTION_ORDER.map((direction) => neighbourOf(offset, direction));
}

export function drawPicture(shape: ReadonlySet<number>): Picture {
  let [left, top, right, bottom] = [0, 0, 0, 0];
  for (const cell of shape) {
    [left, right] = [Math.min(left, xOf(cell)), Math.max(right, xOf(cell))];
    [top, bottom] = [Math.min(top, yOf(cell)), Math.max(bottom, yOf(cell))];
  }
  const isInside = (cell: number) =>
    xOf(cell) >= left && xOf(cell) <= right && yOf(cell) >= top && yOf(cell) <= bottom;
  const around = (cell: number) => neighboursOf(cell).filter(isInside);

  const levelOf = new Map([[START, ROUTE]]);
  for (const cell of shape) levelOf.set(cell, SHAPE);
  const towardStart = waysToStart(shape, around);
  for (const cell of shape) {
    for (let on = towardStart(cell); !levelOf.has(on); on = towardStart(on)) levelOf.set(on, ROUTE);
  }
  // A loop over a Map also visits what is added meanwhile, so this is a breadth-first search.
  for (const [cell, level] of levelOf) {
    for (const next of around(cell)) {
      if (!levelOf.has(next)) levelOf.set(next, Math.max(level, ROUTE) + 1);
    }
  }

  const [width, height] = [right - left + 1, bottom - top + 1];
  const levels = new Uint8Array(width * height);
  for (const [cell, level] of levelOf) {
    levels[(yOf(cell) - top) * width + xOf(cell) - left] = Math.min(level, 255);
  }
  return { left, top, width, height, levels };
}

/** Gives each cell the next one on its way to the start that crosses the fewest cells off the shape. */
function waysToStart(shape: ReadonlySet<number>, around: (cell: number) => number[]) {
  const parents = new Map([[START, START]]);
  let wave = [START];
  while (wave.length > 0) {
    const nextWave: number[] = [];
    for (const cell of wave) {
      for (const next of around(cell).filter((one) => !parents.has(one))) {
        parents.set(next, cell);
        (shape.has(next) ? wave : nextWave).push(next);
      }
    }
    wave = nextWave;
  }
  return (cell: number) => parents.get(cell) ?? START;
}
