import type { Chart, Mark } from '../../../render/chart';
import type { PointResult } from '../results';
import { describePoint, METRICS, showEstimate, showLevel, type Metric } from './metric';
import { curvePanels, directionsOf, gridPanels, type Panel, type Series } from './panels';

export interface Figure {
  readonly file: string;
  readonly caption: string;
  readonly chart: Chart;
}

export interface Gallery {
  readonly sections: readonly { readonly heading: string; readonly figures: Figure[] }[];
  /** Whether some figures were left out. */
  readonly isCut: boolean;
}

const MAX_PANELS_PER_SECTION = 24;
/** So many series have styles of their own. */
const MAX_SERIES = 21;
const MAX_DOTS = 30;

interface Subject {
  readonly name: string;
  readonly frame: Omit<Chart, 'measure' | 'marks'>;
  readonly series: readonly Series[];
}

/** Chooses the figures that suit what was varied, each for two metrics. */
export function figuresOf(results: readonly PointResult[], leastIou: number): Gallery {
  const hasIou = results.some(({ iou }) => iou !== undefined);
  const success = { ...METRICS.success };
  if (hasIou) success.label += ` (IoU ≥ ${leastIou})`;
  const metrics = [hasIou ? METRICS.iou : METRICS.ticks, success];
  const planned = [...subjectsOf(results)].filter(([, subjects]) => subjects.length > 0);
  const taken = new Set<string>();
  const figureOf = ({ name, frame, series }: Subject, metric: Metric): Figure => ({
    file: freeFileName(`${metric.name}-${name}`, taken),
    caption: frame.kind === 'heat' ? metric.label : `${metric.label}, with 95% intervals`,
    chart: { ...frame, measure: metric, marks: series.flatMap((one) => marksOf(one, metric)) },
  });
  return {
    sections: planned.map(([heading, subjects]) => ({
      heading,
      figures: subjects
        .slice(0, MAX_PANELS_PER_SECTION)
        .flatMap((subject) => metrics.map((metric) => figureOf(subject, metric))),
    })),
    isCut: planned.some(([, subjects]) => subjects.length > MAX_PANELS_PER_SECTION),
  };
}

/** By the heading of their section. */
function subjectsOf(results: readonly PointResult[]): Map<string, Subject[]> {
  const cases = [...new Set(results.map((result) => result.case))];
  const directions = directionsOf(cases);
  const sections = new Map<string, Subject[]>();
  const caseGrids: Panel[] = [];
  for (const direction of directions) {
    const panels = curvePanels(results, direction);
    sections.set(`Against ${direction.label}`, panels.flatMap(curveSubjects));
    caseGrids.push(...panels.filter(isGridOfCases));
  }
  const grids = [...caseGrids, ...cases.flatMap((one) => gridPanels(results, one))];
  sections.set('Heat maps', grids.map(heatMapSubject));
  const offAxis = results.filter((result) => !directions.some(({ keys }) => keys.has(result.case)));
  sections.set('By combination', chunksOf(offAxis, MAX_DOTS).map(dotSubject));
  return sections;
}

/** Cases make the rows of a heat map if they have most of its columns in common. */
function isGridOfCases({ series }: Panel): boolean {
  const marks = series.flatMap((one) => one.marks);
  const cases = new Set(marks.map(({ result }) => result.case)).size;
  const columns = new Set(marks.map(({ x }) => x)).size;
  return cases > 1 && cases === series.length && marks.length > (cases * columns) / 2;
}

function curveSubjects({ xLabel, title, series }: Panel): Subject[] {
  const [name, frame] = [`vs-${xLabel} ${title}`, { kind: 'lines', xLabel, title } as const];
  return chunksOf(series, MAX_SERIES).map((series) => ({ name, frame, series }));
}

function heatMapSubject({ xLabel, title, series, seriesKey }: Panel): Subject {
  const rowName = ({ label, marks }: Series) => {
    const setting = marks[0].result.varied.find(({ key }) => key === seriesKey);
    return setting ? showLevel(setting.value) : label;
  };
  return {
    name: `heat-${seriesKey ?? 'case'} ${xLabel} ${title}`,
    frame: { kind: 'heat', xLabel, title, seriesLabel: seriesKey },
    series: series.map((row) => ({ ...row, label: rowName(row) })),
  };
}

function dotSubject(results: PointResult[]): Subject {
  const series = results.map((result) => ({ label: describePoint(result), marks: [{ result }] }));
  return { name: 'by-combination', frame: { kind: 'dots' }, series };
}

function marksOf({ label, marks }: Series, metric: Metric): Mark[] {
  return marks.map(({ x, result }) => ({
    ...result[metric.name],
    series: label,
    x: typeof x === 'number' ? x : showLevel(x),
    hint: `${describePoint(result)}: ${showEstimate(result[metric.name], metric)}`,
  }));
}

function freeFileName(name: string, taken: Set<string>): string {
  const words =
    name
      .toLowerCase()
      .replaceAll(/(?<=\d),(?=\d)/g, '')
      .match(/[a-z0-9]+/g) ?? [];
  const stem = words.join('-').slice(0, 100);
  let file = `${stem}.svg`;
  for (let copy = 2; taken.has(file); copy++) file = `${stem}-${copy}.svg`;
  taken.add(file);
  return file;
}

function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, at) => items.slice(at * size, (at + 1) * size));
}
