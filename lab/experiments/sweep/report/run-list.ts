import { showCount } from '../../../input/check/values';
import { InputError } from '../../../input/input-error';
import { describePoint } from '../figures/metric';
import type { PointResult, Row } from '../results';
import { markup, type Markup } from './markup';
import { reproduceCommand } from './reproduce';

/** More would make the page slow to open. */
const MAX_LISTED_RUNS = 10_000;
const DIGEST_SHOWN = 16;

/** Each combination's runs, with the commands that do them again. */
export function runList(results: readonly PointResult[], folder: string): Markup[] {
  const most = Math.floor(MAX_LISTED_RUNS / results.length);
  return results.map((result) => {
    const { rows, successes } = result;
    const isCut = rows.length > most;
    const listed = isCut ? rows.toSorted((a, b) => rank(a) - rank(b)).slice(0, most) : rows;
    return markup`<details><summary>${describePoint(result)}
<span class="quiet">${showCount(successes)} of ${showCount(rows.length)} succeeded</span></summary>
${isCut && markup`<p class="quiet">The worst ${showCount(most)}. For another run, change the seed.</p>`}
<div><table><thead><tr><th>Seed<th>IoU<th>Ticks<th>Digest<th>Command</thead>
<tbody>${listed.map((row) => runRow(result, row, folder))}</tbody></table></div></details>
`;
  });
}

function rank({ outcome, success }: Row): number {
  return 'error' in outcome ? -1 : Number(success) + (outcome.iou ?? 0);
}

function runRow({ recipe }: PointResult, { seed, outcome }: Row, folder: string): Markup {
  const command = recipe instanceof InputError ? '' : reproduceCommand(folder, recipe, seed);
  const cells =
    'error' in outcome
      ? markup`<td colspan="3" class="error">${outcome.error}`
      : markup`<td>${outcome.iou?.toFixed(3)}<td>${showCount(outcome.ticks)}${!outcome.completed && ' (limit)'}<td><code>${outcome.digest.slice(0, DIGEST_SHOWN)}</code>`;
  return markup`<tr><td>${String(seed)}${cells}<td><code class="command">${command}</code>\n`;
}
