import type { RunResult } from '../experiments/run/run';
import { showCount, showShare } from '../input/check/values';
import { cropper } from '../render/crop';
import type { Portrait } from '../render/portrait';
import { portraitText } from '../render/portrait-text';
import { sideBySide } from '../render/side-by-side';
import { describeOutside } from './describe-outside';
import { terminalColumns } from './output';

const STALLED_CELLS_SHOWN = 12;

export function describeResult(result: RunResult, portrait?: Portrait): string {
  const { iou, ticks, robotSteps, digest } = result;
  const faults = Object.entries(result.faultCounts)
    .filter(([, times]) => times > 0)
    .map(([name, times]) => `${showCount(times)} ${name}`);
  const share = showShare(result.shapeDropped);
  const dropped = result.shapeDropped > 0 ? `, without the ${share} of the shape on walls` : '';
  return [
    pictureOf(result, portrait),
    '',
    ...(iou === null ? [] : [`IoU     ${iou.toFixed(3)}${dropped}`]),
    `Ticks   ${showCount(ticks)} (${showCount(robotSteps)} robot steps)`,
    ...(faults.length > 0 ? [`Faults  ${faults.join(', ')}`] : []),
    `Digest  ${digest}`,
    ...(result.outside ? ['', describeOutside(result.outside)] : []),
  ].join('\n');
}

/** Wrapped rows cannot be read, and those of a large map would flood the terminal. */
function pictureOf({ wanted, built }: RunResult, portrait?: Portrait): string {
  const columns = terminalColumns();
  const [row] = portrait ? wanted : cropper(wanted, '#')(wanted);
  if (row.length > columns)
    return 'The room is too wide to draw here. `--out DIR` writes it as result.png.';
  return portrait ? portraitText(portrait, columns) : sideBySide({ wanted, built }, columns);
}

export function describeStall({ ticks, stalled, robots, faultCounts }: RunResult): string {
  const { deaths, buried, wipedOut, crashes } = faultCounts;
  if (deaths + buried + wipedOut + crashes === robots) {
    return `All robots had died by tick ${showCount(ticks)}, so the run is unfinished.`;
  }
  const shown = stalled.slice(0, STALLED_CELLS_SHOWN).map(([x, y]) => `[${x}, ${y}]`);
  const more = stalled.length - shown.length;
  return (
    `The run reached its limit of ${showCount(ticks)} ticks (\`maxTicks\`) unfinished. ` +
    `Stalled cells: ${shown.join(' ') || 'none'}${more > 0 ? ` and ${showCount(more)} more` : ''}.`
  );
}
