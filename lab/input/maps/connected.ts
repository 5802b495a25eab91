import type { Grid, Point } from '../../../sim-world/grid';
import type { Room } from './room';

export interface ConnectedRoom {
  /** The same size as before, with every other part turned to wall. */
  readonly room: Room;
  readonly droppedCells: number;
  /** A cell of the shape that was among the dropped ones. */
  readonly strandedShapeCell?: Point;
}

export type DiagonalGaps = 'open' | 'closed';

/** Keeps the part that holds `start`, else the one with most of the shape, else the largest. */
export function keepConnected(room: Room, start?: Point, gaps?: DiagonalGaps): ConnectedRoom {
  const { width, height } = room;
  const { labels, sizes } = labelParts(room, gaps);
  const shapeSizes = sizes.map(() => 0);
  for (let at = 0; at < labels.length; at++) shapeSizes[labels[at]] += room.shape[at];
  const kept = start
    ? labels[start[1] * width + start[0]]
    : indexOfLargest(shapeSizes.some((size) => size > 0) ? shapeSizes : sizes);

  const [free, shape] = [room.free.slice(), room.shape.slice()];
  let droppedCells = 0;
  let strandedShapeCell: Point | undefined;
  for (let at = 0; at < labels.length; at++) {
    if (free[at] === 0 || labels[at] === kept) continue;
    if (shape[at] === 1) strandedShapeCell ??= [at % width, Math.floor(at / width)];
    free[at] = shape[at] = 0;
    droppedCells++;
  }
  return { room: { width, height, free, shape }, droppedCells, strandedShapeCell };
}

/** Numbers the parts from 1; walls get 0. */
function labelParts({ width, height, free }: Grid, gaps?: DiagonalGaps) {
  const labels = new Int32Array(free.length);
  const pending = new Int32Array(free.length);
  const sizes = [0];
  for (let seed = 0; seed < free.length; seed++) {
    if (free[seed] === 0 || labels[seed] !== 0) continue;
    const label = sizes.length;
    let reached = 0;
    labels[seed] = label;
    pending[reached++] = seed;
    for (let next = 0; next < reached; next++) {
      const x = pending[next] % width;
      const y = (pending[next] - x) / width;
      for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
        for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
          const near = row * width + column;
          if (free[near] === 0 || labels[near] !== 0) continue;
          if (gaps === 'closed' && row !== y && column !== x) continue;
          labels[near] = label;
          pending[reached++] = near;
        }
      }
    }
    sizes.push(reached);
  }
  return { labels, sizes };
}

function indexOfLargest(values: readonly number[]): number {
  return values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
}
