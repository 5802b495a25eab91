import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { resolveScenario } from '../../lab/input/scenario/load';
import { roomOf } from '../../lab/input/scenario/room-of';

export function exampleRows(name: string): string[] {
  return readFileSync(join(__dirname, '../../examples', `${name}.txt`), 'utf8')
    .trim()
    .split('\n');
}

export const openRows = (width: number, height: number) => Array(height).fill('.'.repeat(width));

export function padded(rows: string[], left: number, top: number): string[] {
  const wall = '#'.repeat(left + rows[0].length + 1);
  return [...Array(top).fill(wall), ...rows.map((row) => `${'#'.repeat(left)}${row}#`), wall];
}

/** Connected rooms of at least eight cells, with a fifth of the cells walls and a random shape. */
export function randomRooms(maxSide: number) {
  const side = fc.integer({ min: 4, max: maxSide });
  return fc
    .tuple(side, side)
    .chain(([width, height]) => {
      const mark = fc.constantFrom('#', '.', '.', 'o', 'o');
      const row = fc.array(mark, { minLength: width, maxLength: width });
      return fc.array(row, { minLength: height, maxLength: height });
    })
    .map((marks) => {
      const bare = marks.map((row) => row.join('').replaceAll('o', '.'));
      if (!bare.join('').includes('.')) return bare;
      const { free, width } = roomOf(resolveScenario({ map: { rows: bare } }).scenario);
      return marks.map((row, y) =>
        row.map((mark, x) => (free[y * width + x] ? mark : '#')).join(''),
      );
    })
    .filter((rows) => rows.join('').replaceAll('#', '').length >= 8 && rows.join('').includes('o'));
}

export function cosine(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const dot = (x, y) => Array.from(x).reduce((sum: number, v: any, at) => sum + v * y[at], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  expect(a.length).toBe(b.length);
  return Math.max(...Array.from(a, (value, at) => Math.abs(value - b[at])));
}
