import { showCount } from '../../../input/check/values';
import { labelOf, type Setting } from '../experiment/setting';
import type { Point } from '../plan';
import type { Estimate } from '../statistics';

/** Something that is measured per combination. */
export interface Metric {
  readonly name: 'iou' | 'success' | 'ticks';
  readonly label: string;
  /** Of the scale. Undefined if it follows the data. */
  readonly most?: number;
  show(value: number): string;
  /** Short enough for a tick or a heat map's cell. */
  showBriefly(value: number): string;
}

const percent = (value: number) => `${Math.round(100 * value)}%`;
const whole = (value: number) => showCount(Math.round(value));

export const METRICS: Record<Metric['name'], Metric> = {
  iou: {
    name: 'iou',
    label: 'Mean IoU',
    most: 1,
    show: (value) => value.toFixed(3),
    showBriefly: (value) => value.toFixed(2),
  },
  success: { name: 'success', label: 'Success rate', most: 1, show: percent, showBriefly: percent },
  ticks: {
    name: 'ticks',
    label: 'Mean ticks',
    show: whole,
    showBriefly: (value) => showCount(Number(value.toFixed(value < 10 ? 1 : 0))),
  },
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
