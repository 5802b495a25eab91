import { basename } from 'node:path';
import { showCount } from '../../../input/check/values';
import type { Figure, Gallery } from '../figures/figures';
import { showLevel } from '../figures/metric';
import { totalsOf } from '../results';
import { commonRule, describeRule } from '../success';
import { factList, framedPage, svgFigure } from './frame';
import { markup, type Markup } from './markup';
import { runList } from './run-list';
import type { Study } from './study';
import { summaryTable } from './summary-table';

const MAX_METRIC_COLUMNS = 8;

/** The gallery's figures as they were drawn, by file name. */
type Svgs = Readonly<Record<string, string>>;

export function reportPage(study: Study, gallery: Gallery, svgs: Svgs, folder: string): Markup {
  const title = basename(study.experiment.file);
  const [headings, ...rows] = summaryTable(study, MAX_METRIC_COLUMNS);
  const body = markup`${overview(study)}
${gallery.sections.map(({ heading, figures }) => markup`<h2>${heading}</h2>${figureGrids(figures, svgs)}\n`)}
${gallery.undrawn.length > 0 && markup`<p class="quiet">Not drawn: ${gallery.undrawn.join(', ')}. Metrics that never vary, and more than three <code>laneN</code> probes, are left out, unless the experiment's <code>draw</code> names them. The CSV files have them all.</p>`}
${gallery.isCut && markup`<p class="alert">There are more figures than a report can hold. summary.csv has all the numbers.</p>`}
<h2>Summary</h2>
<div class="sheet"><table><thead><tr>${headings.map((text) => markup`<th>${text}`)}</thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((text) => markup`<td>${text}`)}\n`)}</tbody></table></div>
<h2>Runs</h2>
<p class="quiet">Each command gives the same digest again. Add <code>--out DIR</code> for a picture.</p>
${runList(study.results, folder)}`;
  return framedPage(title, 'sweep', body);
}

function overview({ experiment, results, product, isFinished }: Study): Markup {
  const { scenario, set, cases, seeds, success } = experiment;
  const { runs, successes, unfinished, errors } = totalsOf(results);
  const counts = {
    Combinations: results.length,
    Seeds: seeds.length,
    Runs: runs,
    Successes: successes,
    'At tick limit': unfinished,
    Errors: errors,
  };
  const settings = [{ name: 'All runs', fixed: set }, ...cases].filter(({ fixed }) => fixed.length);
  const hasIou = results.some(({ iou }) => iou !== undefined);
  return markup`<div class="quiet">A sweep of ${typeof scenario === 'string' ? scenario : 'an inline scenario'} by Chladni ${product}</div>
${!isFinished && markup`<p class="alert">This sweep was stopped after ${showCount(runs)} of ${showCount(results.length * seeds.length)} runs. The same command goes on with it.</p>`}
${factList(counts)}
<p>A run succeeds if it completes${describeRule(commonRule(results, success), hasIou)}. Intervals are 95%:
Wilson's for success rates, Student's t for means. A run with an error is a failure, and is left out of means.
Curves are shifted sideways a little, so that none hides another.</p>
${settings.map(
  ({ name, fixed }) =>
    markup`<div><b>${name}</b> <code>${fixed.map(({ key, value }) => `${key}: ${showLevel(value)}`).join('; ')}</code></div>`,
)}`;
}

function figureGrids(figures: readonly Figure[], svgs: Svgs): Markup {
  const grid = (some: readonly Figure[]) =>
    markup`<div class="figures">${some.map(({ file, caption }) => svgFigure(file, caption, svgs[file]))}</div>`;
  const others = figures.filter(({ isLeading }) => !isLeading);
  const labels = [...new Set(others.map(({ chart }) => chart.measure.label))].join(', ');
  return markup`${grid(figures.filter(({ isLeading }) => isLeading))}
${others.length > 0 && markup`<details class="more"><summary>${labels}</summary>${grid(others)}</details>`}`;
}
