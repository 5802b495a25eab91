import { showCount } from '../../../input/check/values';
import type { Scenario } from '../../../input/scenario/schema';
import { metricsIn } from '../../../runtime/metrics';
import { metricOf } from '../../sweep/outcome';
import { isEvent, type Kind } from '../kinds';
import type { Margin } from '../margins';
import type { Finding, Haul } from '../search';
import type { AddedRule } from '../trial';
import { FLAWS, hasFailed, type Failed, type Flaw } from '../verdict';

const FLAW_WORDS: Record<Flaw, string> = {
  threw: 'threw an error',
  wrong: 'finished, but wrong',
  unfinished: 'did not finish',
};
const LIST = new Intl.ListFormat('en-GB');

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${showCount(count)} ${count === 1 ? one : many}`;

export function headline({ baseline, margins, mixes, findings }: Haul): string {
  if (margins.length === 0) {
    const failures = baseline.filter(({ verdict }) => verdict !== 'success').length;
    return (
      `The scenario fails without added faults, on ${failures} of ${baseline.length} seeds, so ` +
      'the hunt has stopped. Mend it, or give it a `success` that it meets.'
    );
  }
  const tried = `${counted(margins.length, 'kind')} of fault alone, and ${counted(mixes.length, 'mix', 'mixes')}`;
  if (findings.length === 0) return `Nothing broke the scenario. The hunt tried ${tried}.`;
  const failed = showCount(mixes.filter(hasFailed).length);
  return `${counted(findings.length, 'finding')}. The hunt tried ${tried}, of which ${failed} failed.`;
}

export function titleOf({ faults, least }: Finding): string {
  return `${LIST.format(faults) || 'No added fault'}: ${FLAW_WORDS[least.verdict]}`;
}

/** What the smallest failure has, what came of it, and how often its like was seen. */
export function storyOf({ faults, least, flaws }: Finding, scenario: Scenario): string {
  const rules = faults.map((kind) => ruleWords(kind, least.added[kind] ?? {}));
  const robots = least.robots?.reduce((sum, count) => sum + count);
  const setting = [...rules, ...(robots === undefined ? [] : [counted(robots, 'robot')])];
  const seen = FLAWS.filter((flaw) => flaws[flaw] > 0).map(
    (flaw) => `${showCount(flaws[flaw])} ${FLAW_WORDS[flaw]}`,
  );
  return (
    `With ${setting.join('; ') || `seed ${least.seed}`}: ${endingOf(least, scenario)}. ` +
    `Runs with this cause: ${seen.join('; ')}.`
  );
}

function ruleWords(kind: Kind, { rate, from, until, at, change, region }: AddedRule): string {
  const what = isEvent(kind)
    ? `${change ? `a wall that ${change}` : 'a wipeout'} at tick ${at}`
    : `${kind} at ${rate}`;
  const when = until === undefined ? '' : ` from tick ${from} until ${until}`;
  const where = region && ` in ${region.width} × ${region.height} at [${region.x}, ${region.y}]`;
  return `${what}${when}${where ?? ''}`;
}

function endingOf({ outcome }: Failed, { success }: Scenario): string {
  if ('error' in outcome) return outcome.error.replace(/\.$/, '');
  const ticks = counted(outcome.ticks, 'tick');
  if (!outcome.completed) return `not done after ${ticks}`;
  const judged = new Set(success ? metricsIn(success) : ['iou']);
  const values = [...judged].map(
    (name) => `${name} ${Number(metricOf(outcome, name)?.toPrecision(3) ?? NaN)}`,
  );
  return `done after ${ticks}, with ${LIST.format(values).replaceAll('NaN', 'unknown')}`;
}

/** The kind, with what its strength is where that is no rate. */
export function labelOf({ fault }: Margin): string {
  if (fault === 'capacity') return 'capacity (1 ÷ frames)';
  return isEvent(fault) ? `${fault} (share of floor)` : fault;
}

export function marginWords({ rate, low, high, least, most }: Margin): string {
  const show = (strength: number) => String(Number(strength.toPrecision(2)));
  const [below, above] = [`< ${show(least)}`, `≥ ${show(most)}`];
  const value = rate === 0 ? below : rate >= Number(show(most)) ? above : show(rate);
  const [from, to] = [low === 0 ? below : show(low), high === null ? above : show(high)];
  const isSure = (rate === 0 && to === show(least)) || from === show(most);
  return isSure ? value : `${value} (${from} to ${to})`;
}
