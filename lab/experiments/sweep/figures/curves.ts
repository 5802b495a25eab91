import { markup, type Markup } from '../report/markup';
import { axisTitle, fit, GRID, INK, label, stroke, styleOf, svgDocument, widthOf } from './drawing';
import { describePoint, showEstimate, showLevel, type Metric } from './metric';
import type { Panel, Series } from './panels';
import { metricScale, valueScale, type Scale } from './scales';

const WIDTH = 520;
const PLOT = { left: 64, right: 500, top: 14, bottom: 264 };
/** Between the frame and the outermost marks. */
const INSET = { x: 18, y: 8 };
const LEGEND = { top: PLOT.bottom + 60, rowHeight: 18, sample: 34, gap: 14, letters: 58 };
/** Series are shifted sideways by this much, within `most`, so that equal values stay visible. */
const DODGE = { step: 3, most: 12 };

export function curveFigure({ xLabel, title, series }: Panel, metric: Metric): Markup {
  const marks = series.flatMap((one) => one.marks);
  const xs = marks.map((mark) => Number(mark.x));
  const results = marks.map(({ result }) => result);
  const x = valueScale(xs, [PLOT.left + INSET.x, PLOT.right - INSET.x]);
  const y = metricScale(metric, results, [PLOT.bottom - INSET.y, PLOT.top]);
  const step = Math.min(DODGE.step, DODGE.most / series.length);
  const lines = series.map((one, at) => {
    const shift = step * (at - (series.length - 1) / 2);
    return curve(one, at, metric, (value) => x.place(value) + shift, y);
  });
  const key = legend(series);
  const body = markup`${axes(x, y, xLabel, metric)}\n${lines}\n${key.entries}`;
  return svgDocument(WIDTH, key.bottom, title, body);
}

function axes(x: Scale, y: Scale, xLabel: string, metric: Metric): Markup {
  const { left, right, top, bottom } = PLOT;
  const rows = y.ticks.map((tick) => [
    stroke(markup`M${left} ${y.place(tick)}H${right}`, GRID),
    stroke(markup`M${left} ${y.place(tick)}h-4`, INK),
    label(left - 7, y.place(tick), metric.showBriefly(tick), 'end'),
  ]);
  const columns = x.ticks.map((tick) => [
    stroke(markup`M${x.place(tick)} ${bottom}v4`, INK),
    label(x.place(tick), bottom + 14, showLevel(tick)),
  ]);
  return markup`${rows}${columns}${stroke(markup`M${left} ${top}V${bottom}H${right}`, INK)}
${axisTitle((left + right) / 2, bottom + 35, x.isLog ? `${xLabel} (log scale)` : xLabel)}
${axisTitle(11, (top + bottom) / 2, metric.label, -90)}`;
}

function curve(series: Series, nth: number, metric: Metric, placeX: Scale['place'], y: Scale) {
  const { color, dash, marker } = styleOf(nth);
  const path: Markup[] = [];
  const marks: Markup[] = [];
  let isPenDown = false;
  for (const { x, result } of series.marks) {
    const estimate = result[metric.name];
    if (estimate !== undefined) {
      const [across, up] = [placeX(Number(x)), y.place(estimate.value)];
      path.push(markup`${isPenDown ? 'L' : 'M'}${across} ${up}`);
      if (estimate.high > estimate.low) {
        const bar = markup`M${across - 2.5} ${y.place(estimate.low)}h5h-2.5V${y.place(estimate.high)}h-2.5h5`;
        marks.push(markup`<g opacity="0.6">${stroke(bar, color)}</g>`);
      }
      marks.push(marker(across, up, `${describePoint(result)}: ${showEstimate(estimate, metric)}`));
    }
    // A combination without a value leaves a gap.
    isPenDown = estimate !== undefined;
  }
  return markup`${stroke(markup`${path}`, color, 1.8, dash)}${marks}\n`;
}

function legend(series: readonly Series[]): { entries: Markup[]; bottom: number } {
  const { top, rowHeight, sample, gap, letters } = LEGEND;
  const names = series.map((one) => fit(one.label, letters));
  if (names.join('') === '') return { entries: [], bottom: top - rowHeight / 2 };
  const columnWidth = sample + widthOf(...names) + gap;
  const columns = Math.max(1, Math.floor((WIDTH - PLOT.left) / columnWidth));
  const entries = names.map((name, at) => {
    const { color, dash, marker } = styleOf(at);
    const x = PLOT.left + (at % columns) * columnWidth;
    const y = top + Math.floor(at / columns) * rowHeight;
    const line = stroke(markup`M${x} ${y}h28`, color, 1.8, dash);
    return markup`${line}${marker(x + 14, y)}${label(x + sample, y, name, 'start')}`;
  });
  return { entries, bottom: top + Math.ceil(names.length / columns) * rowHeight - 4 };
}
