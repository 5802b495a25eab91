import type { Point } from './plan';

/** The columns that tell points apart: `case` if cases are named, then every varied key. */
export function columnsOf(points: readonly Point[]): string[] {
  const keys = new Set(points.flatMap(({ varied }) => varied.map(({ key }) => key)));
  return points[0].case.name === undefined ? [...keys] : ['case', ...keys];
}

/** Undefined where a point's case neither varies nor sets that key. */
export function cellOf(point: Point, column: string): unknown {
  if (column === 'case') return point.case.name;
  return [...point.varied, ...point.case.fixed].find(({ key }) => key === column)?.value;
}
