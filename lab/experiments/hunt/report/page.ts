import { basename } from 'node:path';
import { showCount } from '../../../input/check/values';
import { DEFAULT_SUCCESS_IOU } from '../../../runtime/measure';
import { factList, framedPage, svgFigure } from '../../sweep/report/frame';
import { markup, type Markup } from '../../sweep/report/markup';
import { replayCommand } from '../../sweep/report/reproduce';
import { describeRule } from '../../sweep/success';
import { hasFailed } from '../verdict';
import type { Filed, Hunted } from './hunted';
import { headline, storyOf, titleOf } from './words';

const MARGINS_CAPTION =
  'Each kind alone, on top of the scenario’s own faults. The line is the 95% interval.';

export function reportPage(hunted: Hunted, marginsSvg?: string): Markup {
  const { file, product, scenario, baseline, mixes, findings, allRuns } = hunted;
  const hasIou = baseline.some(({ outcome }) => 'iou' in outcome && outcome.iou !== null);
  const counts = {
    Findings: findings.length,
    Mixes: mixes.length,
    'Failed mixes': mixes.filter(hasFailed).length,
    'Runs in all': allRuns,
  };
  const body = markup`<div class="quiet">A hunt with seed ${String(scenario.seed)} by Chladni ${product}</div>
${factList(counts)}
<p>${headline(hunted)}
A run succeeds if it completes${describeRule(scenario.success ?? DEFAULT_SUCCESS_IOU, hasIou)}.</p>
${marginsSvg !== undefined && markup`<h2>Margins</h2>${svgFigure('margins.svg', MARGINS_CAPTION, marginsSvg)}`}
${findings.length > 0 && markup`<h2>Findings</h2><div class="figures">${findings.map((one, nth) => card(one, nth, hunted))}</div>`}`;
  return framedPage(basename(file), 'hunt', body);
}

function card(finding: Filed, nth: number, { scenario }: Hunted): Markup {
  const { picture, path } = finding;
  const image =
    'png' in picture
      ? markup`<img alt="The end of the run" src="data:image/png;base64,${picture.png}">
<div class="quiet">From the left: ${picture.panels.join(', ')}.</div>`
      : markup`<p class="alert">No picture: ${picture.error}</p>`;
  return markup`<figure><div><h3>${showCount(nth + 1)}. ${titleOf(finding)}</h3>
<p>${storyOf(finding, scenario)}</p>${image}</div>
<figcaption><code class="command">${replayCommand(path)}</code></figcaption></figure>\n`;
}
