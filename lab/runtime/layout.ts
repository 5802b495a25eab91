import type { Grid, Point } from '../../sim-world/grid';

/** Rows, top first, with null on walls. */
export type Field = (number | null)[][];

/** Lays one value per cell out on the grid. A cell without a value (NaN) gets `missing`. */
export function toField(
  grid: Grid,
  cells: readonly Point[],
  values: ArrayLike<number> | undefined,
  missing: number | null = 0,
): Field {
  const rows: Field = Array.from({ length: grid.height }, () => new Array(grid.width).fill(null));
  cells.forEach(([x, y], cell) => {
    if (grid.free[y * grid.width + x] === 0) return;
    const value = values?.[cell] ?? NaN;
    rows[y][x] = Number.isFinite(value) ? value : missing;
  });
  return rows;
}

/** `#` wall, `o` where the field is positive, `.` otherwise. */
export function toMarks(field: Field): string[] {
  const mark = (value: number | null) => (value === null ? '#' : value > 0 ? 'o' : '.');
  return field.map((row) => row.map(mark).join(''));
}
