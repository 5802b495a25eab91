import { scaleLinear } from 'd3-scale';
import { markup, type Markup } from '../report/markup';
import { axisTitle, fit, GRID, INK, label, svgDocument, widthOf } from './drawing';
import { describePoint, showEstimate, showLevel, type Metric } from './metric';
import type { Panel, Series } from './panels';
import { metricScale } from './scales';

/** Points of viridis, whose lightness rises evenly for every kind of colour vision. */
const colorOf = scaleLinear<string>()
  .domain([0, 0.25, 0.5, 0.75, 1])
  .range(['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725']);
const LIGHT_FROM = 0.55;

const TOP = 14;
const LEAST_WIDTH = 520;
const LEAST_CELL = { width: 44, height: 22 };
const LEAST_GRID_HEIGHT = 200;
const COLOR_BAR = { gap: 16, width: 12, room: 96, steps: 40 };
const LABEL_LETTERS = 26;

export function heatMapFigure({ xLabel, title, series, seriesKey }: Panel, metric: Metric): Markup {
  const marks = series.flatMap((one) => one.marks);
  const xs = marks.map(({ x }) => x);
  if (xs.every((x) => typeof x === 'number')) xs.sort((a, b) => Number(a) - Number(b));
  const columns = [...new Set(xs.map(showLevel))];
  const rowNames = series.map((one) => fit(rowName(one, seriesKey), LABEL_LETTERS));
  const columnNames = columns.map((name) => fit(name, LABEL_LETTERS));

  const left = widthOf(...rowNames) + (seriesKey ? 36 : 14);
  const width = Math.max(
    LEAST_CELL.width,
    widthOf(...columnNames) + 6,
    (LEAST_WIDTH - left - COLOR_BAR.room) / columns.length,
  );
  const height = Math.max(LEAST_CELL.height, LEAST_GRID_HEIGHT / series.length);
  const [right, bottom] = [left + width * columns.length, TOP + height * series.length];
  const results = marks.map(({ result }) => result);
  const share = metricScale(metric, results, [0, 1]);

  const cells = series.map((one, row) =>
    one.marks.map(({ x: value, result }) => {
      const [x, y] = [left + width * columns.indexOf(showLevel(value)), TOP + height * row];
      const estimate = result[metric.name];
      const level = estimate ? share.place(estimate.value) : 1;
      const text = estimate ? metric.showBriefly(estimate.value) : '–';
      return markup`<g><title>${describePoint(result)}: ${showEstimate(estimate, metric)}</title>
<rect x="${x}" y="${y}" width="${width - 1}" height="${height - 1}" fill="${estimate ? colorOf(level) : GRID}"/>
${label(x + width / 2, y + height / 2, text, 'middle', level < LIGHT_FROM ? '#fff' : INK)}</g>`;
    }),
  );
  const barLeft = right + COLOR_BAR.gap;
  const barTicks = share.ticks.map((tick) => {
    const y = bottom - share.place(tick) * (bottom - TOP);
    return label(barLeft + COLOR_BAR.width + 4, y, metric.showBriefly(tick), 'start');
  });
  const body = markup`${cells}
${rowNames.map((name, row) => label(left - 6, TOP + height * (row + 0.5), name, 'end'))}
${columnNames.map((name, column) => label(left + width * (column + 0.5), bottom + 12, name))}
${axisTitle((left + right) / 2, bottom + 33, xLabel)}
${seriesKey !== undefined && axisTitle(11, (TOP + bottom) / 2, seriesKey, -90)}
${colorBar(barLeft, bottom)}${barTicks}
${axisTitle(right + COLOR_BAR.room - 11, (TOP + bottom) / 2, metric.label, -90)}`;
  return svgDocument(right + COLOR_BAR.room, bottom + 48, title, body);
}

function rowName({ label, marks }: Series, key: string | undefined): string {
  const setting = marks[0].result.varied.find((one) => one.key === key);
  return setting ? showLevel(setting.value) : label;
}

/** In steps, as a gradient needs an id, which would clash among the figures of one page. */
function colorBar(x: number, bottom: number): Markup[] {
  const { steps, width } = COLOR_BAR;
  return Array.from({ length: steps }, (_, step) => {
    const height = (bottom - TOP) * (1 - step / steps);
    return markup`<rect x="${x}" y="${TOP}" width="${width}" height="${height}" fill="${colorOf((step + 0.5) / steps)}"/>`;
  });
}
