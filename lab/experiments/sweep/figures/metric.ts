import { showCount } from '../../../input/check/values';
import type { Measure } from '../../../render/chart';
import { labelOf, type Setting } from '../experiment/setting';
import type { Point } from '../plan';
import type { Estimate } from '../statistics';

/** Something that is measured per combination. */
export interface Metric extends Measure {
  readonly name: 'iou' | 'success' | 'ticks';
  /** For a table. */
  show(value: number): string;
}

export const METRICS: Record<Metric['name'], Metric> = {
  iou: { name: 'iou', label: 'Mean IoU', format: '.2f', most: 1, show: (iou) => iou.toFixed(3) },
  success: {
    name: 'success',
    label: 'Success rate',
    format: '.0%',
    most: 1,
    show: (rate) => `${Math.round(100 * rate)}%`,
  },
  ticks: { name: 'ticks', label: 'Mean ticks', show: (ticks) => showCount(Math.round(ticks)) },
};

export function showEstimate(estimate: Estimate | undefined, { show }: Metric): string {
  if (estimate === undefined) return '';
  const { value, low, high } = estimate;
  return Number.isNaN(low) ? show(value) : `${show(value)} (${show(low)}–${show(high)})`;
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
