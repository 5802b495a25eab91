import type { Ending } from '../messages';
import { byId, element, onChange, setText } from './dom';
import { count } from './format';
import { startWarnings } from './starts';
import type { Panel, View } from './view';

const PHASES = { paused: 'Paused', playing: 'Running', replaying: 'Replaying', failed: 'Failed' };

export const status: Panel = (view) => {
  const showWarnings = onChange((lines: string) => {
    const notices = (lines.match(/.+/g) ?? []).map((text) =>
      element('p', { className: 'notice' }, text.replace(/\.?$/, '.')),
    );
    byId('warnings').replaceChildren(...notices);
  });
  let ofStarts: string[] = [];
  const checkStarts = onChange((rows: View['rows']) => {
    ofStarts = startWarnings(view.opened.scenario, rows);
  });
  setText(byId('title'), view.opened.title);
  return () => {
    const { live, program, problem } = view;
    setText(byId('status'), statusOf(view));
    setText(byId('tick'), count(live?.tick ?? 0));
    setText(byId('active'), live ? count(live.active) : '–');
    const planned = program?.plannedTicks ?? 1;
    const value = live?.ending ? 1 : Math.min(1, (live?.tick ?? 0) / planned);
    byId<HTMLProgressElement>('progress').value = value;
    showIou(view);
    showEnding(live?.ending);
    checkStarts(view.rows);
    showWarnings([...ofStarts, ...(program?.warnings ?? []), ...(live?.warnings ?? [])].join('\n'));
    byId('problem').hidden = problem === undefined;
    setText(byId('problem'), problem ?? '');
  };
};

function statusOf({ draft, isCompiling, live, problem }: View): string {
  if (draft) return 'Redrawn';
  if (live === undefined) return isCompiling ? 'Compiling' : problem ? 'Failed' : 'Loading';
  if (live.phase !== 'over') return PHASES[live.phase];
  return live.ending?.completed ? 'Finished' : 'Stopped at the tick limit';
}

/** Robots hold only at the very end, so until then their weights say more. */
function showIou({ live, hasShape }: View): void {
  byId('iou-figure').hidden = !hasShape;
  const latest = live?.history.at(-1);
  const weightIou = live?.ending ? undefined : (latest?.weightIou ?? undefined);
  setText(byId('iou-name'), weightIou === undefined ? 'IoU, built' : 'IoU, weights');
  setText(byId('iou'), (weightIou ?? live?.ending?.iou ?? latest?.builtIou)?.toFixed(3) ?? '–');
}

function showEnding(ending?: Ending): void {
  const success = byId('success');
  success.hidden = ending === undefined;
  success.classList.toggle('good', ending?.success === true);
  setText(success, ending ? `Success: ${ending.success ? 'yes' : 'no'}` : '');
  byId('digest-line').hidden = ending === undefined;
  setText(byId('digest'), ending?.digest ?? '');
  const verdict = byId('verdict');
  const saved = ending?.savedDigest;
  const isSame = saved === ending?.digest;
  const difference = `The replay differs from the saved run, whose digest is ${saved}.`;
  verdict.hidden = saved === undefined;
  verdict.classList.toggle('good', isSame);
  setText(
    verdict,
    verdict.hidden ? '' : isSame ? "The replay reached the saved run's digest." : difference,
  );
}
