import { sideBySide } from '../render/side-by-side';
import type { RunResult } from '../runtime/result';
import { describeOutside } from './describe-outside';
import { count, terminalColumns } from './output';

const STALLED_CELLS_SHOWN = 12;

/** `picture` replaces that of the wanted and the built shape. */
export function describeResult(result: RunResult, picture?: string): string {
  const { wanted, built, iou, ticks, robotSteps, digest } = result;
  const faults = Object.entries(result.faultCounts)
    .filter(([, times]) => times > 0)
    .map(([name, times]) => `${count(times)} ${name}`);
  return [
    ifItFits(
      picture ?? sideBySide(iou === null ? { built } : { wanted, built }, terminalColumns()),
    ),
    '',
    ...(iou === null ? [] : [`IoU     ${iou.toFixed(3)}`]),
    `Ticks   ${count(ticks)} (${count(robotSteps)} robot steps)`,
    ...(faults.length > 0 ? [`Faults  ${faults.join(', ')}`] : []),
    `Digest  ${digest}`,
    ...(result.outside ? ['', describeOutside(result.outside)] : []),
  ].join('\n');
}

/** Wrapped rows cannot be read, and those of a large map would flood the terminal. */
function ifItFits(picture: string): string {
  if (picture.split('\n').every((line) => line.length <= terminalColumns())) return picture;
  return 'The room is too wide to draw here. `--out DIR` writes it as result.png.';
}

export function describeStall({ ticks, stalled, robots, faultCounts }: RunResult): string {
  const { deaths, buried, wipedOut, crashes } = faultCounts;
  if (deaths + buried + wipedOut + crashes === robots) {
    return `All robots had died by tick ${count(ticks)}, so the run is unfinished.`;
  }
  const shown = stalled.slice(0, STALLED_CELLS_SHOWN).map(([x, y]) => `[${x}, ${y}]`);
  const more = stalled.length - shown.length;
  return (
    `The run reached its limit of ${count(ticks)} ticks (\`maxTicks\`) unfinished. ` +
    `Stalled cells: ${shown.join(' ') || 'none'}${more > 0 ? ` and ${count(more)} more` : ''}.`
  );
}
