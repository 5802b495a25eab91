import type { Grid } from '../../sim-world/grid';
import { roomToRows } from '../input/maps/room';

/** Rows, top first, with null on walls. */
export type Field = (number | null)[][];

/** By the number of the cell. */
export type Values = ArrayLike<number> | ((cell: number) => number) | undefined;

interface Numbered {
  readonly grid: Grid;
  cellAt(x: number, y: number): number;
}

/** Lays one value per cell out on the grid. A cell without a value (NaN) gets `missing`. */
export function toField(
  { grid: { width, height, free }, cellAt }: Numbered,
  values: Values,
  missing: number | null = 0,
): Field {
  const valueOf = typeof values === 'function' ? values : (cell: number) => values?.[cell] ?? NaN;
  return Array.from({ length: height }, (_, y) => {
    // Filled with null first, all cells share one `missing` and do not each box their own.
    const row: Field[number] = new Array(width).fill(null).fill(missing);
    for (let x = 0; x < width; x++) {
      const value = free[y * width + x] === 0 ? null : valueOf(cellAt(x, y));
      if (value === null || Number.isFinite(value)) row[x] = value;
    }
    return row;
  });
}

/** `#` wall, `o` where the value is positive, `.` otherwise. */
export function toMarks({ grid, cellAt }: Numbered, values: ArrayLike<number>): string[] {
  const { width, free } = grid;
  const isMarked = (at: number) => values[cellAt(at % width, Math.floor(at / width))] > 0;
  return roomToRows({ ...grid, shape: free.map((isFree, at) => isFree && +isMarked(at)) });
}
