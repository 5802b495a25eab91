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

/** By `x,y`: the hops over free cells, diagonals included, as a plain breadth-first search. */
export function hopsFrom(rows: string[], [x, y]: readonly number[]): Map<string, number> {
  const hops = new Map([[`${x},${y}`, 0]]);
  for (const [cell, distance] of hops) {
    const [fromX, fromY] = cell.split(',').map(Number);
    for (let near = 0; near < 9; near++) {
      const [toX, toY] = [fromX + (near % 3) - 1, fromY + Math.floor(near / 3) - 1];
      const isFree = (rows[toY]?.[toX] ?? '#') !== '#';
      if (isFree && !hops.has(`${toX},${toY}`)) hops.set(`${toX},${toY}`, distance + 1);
    }
  }
  return hops;
}

export function freeIn(rows: string[]): [number, number][] {
  return rows.flatMap((row, y) =>
    [...row].flatMap((mark, x) => (mark === '#' ? [] : [[x, y]])),
  ) as any;
}
