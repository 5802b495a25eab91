import { DEFAULT_SUCCESS_IOU } from '../../runtime/measure';
import { holds } from '../../runtime/metrics';
import type { SuccessRule } from './experiment/schema';
import { metricOf, type Outcome } from './outcome';
import { recipesOf, type Point } from './plan';

/** Without a `rule` the scenario's verdict holds. Where there is no shape, any IoU is met. */
export function isSuccess(outcome: Outcome, rule?: SuccessRule): boolean {
  if ('error' in outcome || !outcome.completed) return false;
  if (typeof rule === 'object') return holds(rule, (name) => metricOf(outcome, name));
  if (rule === undefined && outcome.success !== undefined) return outcome.success;
  return (outcome.iou ?? 1) >= (rule ?? DEFAULT_SUCCESS_IOU);
}

/** The rule by which all points are judged. Undefined if their scenarios differ in it. */
export function commonRule(points: readonly Point[], rule?: SuccessRule): SuccessRule | undefined {
  const rules = recipesOf(points).map(
    ({ scenario }) => rule ?? scenario.success ?? DEFAULT_SUCCESS_IOU,
  );
  return new Set(rules.map((one) => JSON.stringify(one))).size === 1 ? rules[0] : undefined;
}

/** Goes on from "A run succeeds if it completes". */
export function describeRule(rule: SuccessRule | undefined, hasIou: boolean): string {
  if (rule === undefined) return " and meets its scenario's `success`";
  if (typeof rule === 'number') return hasIou ? ` with an IoU of at least ${rule}` : '';
  const alternatives = [rule]
    .flat()
    .map((all) =>
      Object.entries(all).flatMap(([name, { atLeast, atMost }]) => [
        ...(atLeast === undefined ? [] : [`${name} ≥ ${atLeast}`]),
        ...(atMost === undefined ? [] : [`${name} ≤ ${atMost}`]),
      ]),
    );
  return ` with ${alternatives.map((bounds) => bounds.join(' and ')).join(', or with ')}`;
}
