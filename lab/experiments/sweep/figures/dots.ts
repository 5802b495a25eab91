import { markup, type Markup } from '../report/markup';
import type { PointResult } from '../results';
import { axisTitle, fit, GRID, INK, label, stroke, styleOf, svgDocument, widthOf } from './drawing';
import { describePoint, showEstimate, type Metric } from './metric';
import { metricScale } from './scales';

const WIDTH = 520;
const TOP = 8;
const ROW_HEIGHT = 26;
const LABEL_LETTERS = 40;

/** A row per combination, for those that lie on no numeric axis. */
export function dotFigure(results: readonly PointResult[], metric: Metric): Markup {
  const names = results.map((result) => fit(describePoint(result), LABEL_LETTERS));
  const [left, right] = [widthOf(...names) + 20, WIDTH - 24];
  const bottom = TOP + ROW_HEIGHT * results.length;
  const { place, ticks } = metricScale(metric, results, [left, right]);
  const { color, marker } = styleOf(0);
  const grid = ticks.map((tick) => [
    stroke(markup`M${place(tick)} ${TOP}V${bottom}`, GRID),
    label(place(tick), bottom + 14, metric.showBriefly(tick)),
  ]);
  const rows = results.map((result, row) => {
    const y = TOP + ROW_HEIGHT * (row + 0.5);
    const name = label(left - 12, y, names[row], 'end');
    const estimate = result[metric.name];
    if (estimate === undefined) return name;
    const { value, low, high } = estimate;
    const bar =
      high > low && stroke(markup`M${place(low)} ${y - 3}v6v-3H${place(high)}v-3v6`, color);
    return [name, bar, marker(place(value), y, showEstimate(estimate, metric))];
  });
  const body = markup`${grid}${stroke(markup`M${left} ${bottom}H${right}`, INK)}${rows}
${axisTitle((left + right) / 2, bottom + 35, metric.label)}`;
  return svgDocument(WIDTH, bottom + 50, '', body);
}
