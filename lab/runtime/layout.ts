import type { Grid } from '../../sim-world/grid';

/** Rows, top first, with null on walls. */
export type Field = (number | null)[][];

interface Numbered {
  readonly grid: Grid;
  cellAt(x: number, y: number): number;
}

/** Lays one value per cell out on the grid. A cell without a value (NaN) gets `missing`. */
export function toField(
  { grid: { width, height, free }, cellAt }: Numbered,
  values: ArrayLike<number> | undefined,
  missing: number | null = 0,
): Field {
  return Array.from({ length: height }, (_, y) => {
    const row: Field[number] = new Array(width).fill(null);
    for (let x = 0; x < width; x++) {
      if (free[y * width + x] === 0) continue;
      const value = values?.[cellAt(x, y)] ?? NaN;
      row[x] = Number.isFinite(value) ? value : missing;
    }
    return row;
  });
}

/** `#` wall, `o` where the field is positive, `.` otherwise. */
export function toMarks(field: Field): string[] {
  const mark = (value: number | null) => (value === null ? '#' : value > 0 ? 'o' : '.');
  return field.map((row) => row.map(mark).join(''));
}
