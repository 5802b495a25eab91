import { showCount } from '../../../input/check/values';
import type { Measure } from '../../../render/chart';
import { labelOf, type Setting } from '../experiment/setting';
import type { Point } from '../plan';
import type { PointResult } from '../results';
import type { Estimate } from '../statistics';

/** Something that is measured per combination. */
export interface Metric extends Measure {
  /** Begins the names of its figures' files. */
  readonly stem: string;
  /** Its name among a run's `metrics`, if it is one of those. */
  readonly name?: string;
  of(result: PointResult): Estimate | undefined;
  /** For a table. */
  show(value: number): string;
}

export const METRICS: Record<'iou' | 'success' | 'ticks', Metric> = {
  iou: {
    stem: 'iou',
    label: 'Mean IoU',
    format: '.2f',
    most: 1,
    of: ({ iou }) => iou,
    show: (iou) => iou.toFixed(3),
  },
  success: {
    stem: 'success',
    label: 'Success rate',
    format: '.0%',
    most: 1,
    of: ({ success }) => success,
    show: (rate) => `${Math.round(100 * rate)}%`,
  },
  ticks: {
    stem: 'ticks',
    label: 'Mean ticks',
    of: ({ ticks }) => ticks,
    show: (ticks) => showCount(Math.round(ticks)),
  },
};

export function namedMetric(name: string): Metric {
  const of = ({ metrics }: PointResult) => metrics.get(name);
  return { stem: `metrics-${name}`, name, label: `Mean ${name}`, of, show: showRounded };
}

/** Three digits, or all before the point. */
function showRounded(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential(2);
  return showCount(size >= 100 ? Math.round(value) : Number(value.toPrecision(3)));
}

export function showEstimate(estimate: Estimate | undefined, { show }: Metric): string {
  if (estimate === undefined) return '';
  const { value, low, high } = estimate;
  // A dash would pass for a minus sign.
  const to = low < 0 ? ' to ' : '–';
  return Number.isNaN(low) || low === high
    ? show(value)
    : `${show(value)} (${show(low)}${to}${show(high)})`;
}

/** A varied value, for people. */
export function showLevel(value: unknown): string {
  return typeof value === 'number' ? showCount(value) : labelOf(value);
}

/** Such as `relay, robots = 400`. */
export function describe(caseName: string | undefined, settings: readonly Setting[]): string {
  const parts = settings.map(({ key, value }) =>
    typeof value === 'string' && key === 'behavior' ? value : `${key} = ${showLevel(value)}`,
  );
  return (caseName === undefined ? parts : [caseName, ...parts]).join(', ');
}

export function describePoint(point: Point): string {
  return describe(point.case.name, point.varied) || 'The scenario';
}
