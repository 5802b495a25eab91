import { scaleLinear, scaleLog, scaleSymlog } from 'd3-scale';
import type { PointResult } from '../results';
import { widthOf } from './drawing';
import { showLevel, type Metric } from './metric';

export interface Scale {
  place(value: number): number;
  readonly ticks: readonly number[];
  readonly isLog: boolean;
}

type Range = [from: number, to: number];

const LOG_RATIO = 10;
const TICK_GAP = 10;

/** Logarithmic where that spreads the values more evenly. Zero then keeps a place at the left. */
export function valueScale(values: readonly number[], range: Range): Scale {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const domain = [sorted[0], sorted[sorted.length - 1]];
  const positive = sorted.filter((value) => value > 0);
  const isLog =
    domain[0] >= 0 &&
    domain[1] >= LOG_RATIO * positive[0] &&
    positive.length > 2 &&
    widestGap(positive.map(Math.log)) < widestGap(positive);
  if (!isLog) {
    const place = scaleLinear(domain, range);
    const round = place
      .ticks(6)
      .filter((tick) => Number.isInteger(tick) || !sorted.every(Number.isInteger));
    return { place, isLog, ticks: legible([sorted, round, domain], place) };
  }
  const place =
    domain[0] > 0 ? scaleLog(domain, range) : scaleSymlog(domain, range).constant(positive[0] / 2);
  const finest = scaleLog().domain([positive[0], domain[1]]).ticks(40);
  const leading = (digits: RegExp) => [
    ...(domain[0] === 0 ? [0] : []),
    ...finest
      .map((tick) => Number(tick.toPrecision(1)))
      .filter((tick) => digits.test(tick.toExponential())),
  ];
  const choices = [sorted, leading(/^[125]e/), leading(/^1e/), domain];
  return { place, isLog, ticks: legible(choices, place) };
}

/** From zero, so that figures can be compared at a glance. */
export function metricScale(metric: Metric, results: readonly PointResult[], range: Range): Scale {
  const reach = results.map((one) => one[metric.name]).map((one) => one?.high || one?.value || 1);
  const place = scaleLinear([0, metric.most ?? Math.max(1, ...reach)], range).nice(5);
  return { place, isLog: false, ticks: place.ticks(5) };
}

/** As a share of the whole span. */
function widestGap(sorted: readonly number[]): number {
  const gaps = sorted.slice(1).map((value, at) => value - sorted[at]);
  return Math.max(...gaps) / (sorted[sorted.length - 1] - sorted[0]);
}

/** The first choice of ticks whose labels do not touch. */
function legible(choices: number[][], place: (value: number) => number): number[] {
  const clears = (left: number, right: number) =>
    place(right) - place(left) >=
    (widthOf(showLevel(left)) + widthOf(showLevel(right))) / 2 + TICK_GAP;
  const fits = (ticks: number[]) =>
    ticks.length > 1 && ticks.slice(1).every((tick, at) => clears(ticks[at], tick));
  return choices.find(fits) ?? choices[choices.length - 1];
}
