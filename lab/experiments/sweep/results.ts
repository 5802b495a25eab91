import { InputError } from '../../input/input-error';
import { runId } from './execute/schedule';
import type { Experiment } from './experiment/read-experiment';
import { failureOf, type Outcome } from './outcome';
import type { Point } from './plan';
import { mean, proportion, type Estimate } from './statistics';

export interface Row {
  readonly seed: number;
  readonly outcome: Outcome;
  readonly success: boolean;
}

/** The finished runs of one combination. */
export interface PointResult extends Point {
  readonly rows: readonly Row[];
  readonly successes: number;
  /** Runs that reached their tick limit. */
  readonly unfinished: number;
  readonly errors: number;
  readonly success?: Estimate;
  /** This and `ticks` leave out runs with an error. */
  readonly iou?: Estimate;
  readonly ticks?: Estimate;
}

export function resultOf(
  point: Point,
  experiment: Experiment,
  stored: (run: string) => Outcome | undefined,
): PointResult {
  const { recipe } = point;
  const rows = experiment.seeds.flatMap((seed): Row[] => {
    const outcome =
      recipe instanceof InputError ? failureOf(recipe) : stored(runId({ recipe, seed }));
    return outcome ? [{ seed, outcome, success: isSuccess(outcome, experiment.success) }] : [];
  });
  const measured = rows.flatMap(({ outcome }) => ('error' in outcome ? [] : [outcome]));
  const ious = measured.flatMap(({ iou }) => iou ?? []);
  const successes = rows.filter(({ success }) => success).length;
  // An invalid value says nothing about the swarm, and must not show in a curve as a breakdown.
  const wasTried = rows.length > 0 && !(recipe instanceof InputError);
  return {
    ...point,
    rows,
    successes,
    unfinished: measured.filter(({ completed }) => !completed).length,
    errors: rows.length - measured.length,
    success: wasTried ? proportion(successes, rows.length) : undefined,
    iou: mean(ious, 1),
    ticks: mean(measured.map(({ ticks }) => ticks)),
  };
}

/** Where there is no shape, to complete is to succeed. */
function isSuccess(outcome: Outcome, leastIou: number): boolean {
  return !('error' in outcome) && outcome.completed && (outcome.iou ?? 1) >= leastIou;
}

export function totalsOf(results: readonly PointResult[]) {
  const total = (count: (result: PointResult) => number) =>
    results.reduce((sum, result) => sum + count(result), 0);
  return {
    runs: total(({ rows }) => rows.length),
    successes: total(({ successes }) => successes),
    unfinished: total(({ unfinished }) => unfinished),
    errors: total(({ errors }) => errors),
  };
}
