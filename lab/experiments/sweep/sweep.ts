import { LRUCache } from 'lru-cache';
import { EMPTY, fromEvent, takeUntil } from 'rxjs';
import { InputError } from '../../input/input-error';
import { runId, schedule, type Executor, type Run } from './execute/schedule';
import type { CompileOutcome, Survey } from './execute/tasks';
import { ThreadPool } from './execute/thread-pool';
import { readExperiment } from './experiment/read-experiment';
import { failureOf, type Failure } from './outcome';
import { planPoints, recipesOf, type Point, type Recipe } from './plan';
import { checkAskedMetrics, checkRefusals, checkSeriesSize, runsToSurvey } from './preflight';
import { productId } from './product';
import type { QueueAddress } from './queue/address';
import type { Study } from './report/study';
import { writeOutputs } from './report/write-outputs';
import { resultOf } from './results';
import { lockFolder } from './store/folder-lock';
import { RunStore } from './store/run-store';

const QUIET_MS = 2000;
/** Of images that are kept from the survey for the runs. */
const MAX_KEPT_BYTES = 256 * 2 ** 20;
const NO_TRACKS =
  "`record.robots` writes no tracks in a sweep. For a run's robots.csv, add `--out DIR` to its command in the report";

export interface SweepOptions {
  readonly out: string;
  readonly threads: number;
  readonly cache: boolean;
  readonly queue?: QueueAddress;
  /** Stops the sweep, which then reports the runs that it has. */
  readonly signal: AbortSignal;
  /** Called before the first run, and after each. */
  onProgress(done: number, total: number): void;
  onWarning(warning: string): void;
  onNotice(notice: string): void;
}

/** Does the runs of an experiment that `out` does not hold yet, and writes the results there. */
export async function sweep(file: string, options: SweepOptions): Promise<Study> {
  const { out, queue: address, signal, onProgress, onWarning, onNotice } = options;
  const experiment = readExperiment(file);
  const points = planPoints(experiment);
  const runs = recipesOf(points).flatMap((recipe) =>
    experiment.seeds.map((seed) => ({ recipe, seed })),
  );
  const product = productId();
  const unlock = await lockFolder(out);
  const pool = new ThreadPool(options.threads);
  try {
    const store = new RunStore(out, product, new Set(runs.map(runId)));
    warningsOf(points).forEach(onWarning);
    const pending = runs.filter((run) => store.get(runId(run)) === undefined);
    const stored = runs.flatMap((run) => store.get(runId(run)) ?? []);

    const surveyed = runsToSurvey(experiment, pending);
    const dispatch = dispatcher(pool, surveyed.length > 0, options);
    const surveys = new Map<string, Survey>();
    const surveyor = { capacity: pool.capacity, simulate: pool.survey.bind(pool) };
    await dispatch(surveyed, surveyor, ({ recipe }, survey) => surveys.set(recipe.id, survey));
    if (!signal.aborted) {
      checkRefusals(experiment, points, surveys).map(cannotRun).forEach(onWarning);
      checkAskedMetrics(experiment, stored, surveys);
      checkSeriesSize(experiment, pending, surveys);
    }

    let done = stored.length;
    onProgress(done, runs.length);
    const queue =
      address && pending.length > 0
        ? await (await import('./queue/queue-executor.js')).openQueue(address, product, onNotice)
        : undefined;
    await dispatch(pending, queue ?? pool, (run, outcome) => {
      if ('warnings' in outcome) outcome.warnings?.forEach(onWarning);
      store.add(runId(run), outcome);
      onProgress(++done, runs.length);
    }).finally(() => Promise.all([pool.close(), queue?.close()]));

    const results = points.map((point) => resultOf(point, experiment, (run) => store.get(run)));
    const study = {
      experiment,
      product: store.product,
      results,
      reused: stored.length,
      isFinished: done === runs.length,
    };
    await writeOutputs(out, study);
    return study;
  } finally {
    await pool.close();
    unlock();
  }
}

/** Its result hands runs to an executor, with their images, until all are done or the sweep stops. */
function dispatcher(pool: ThreadPool, keepsImages: boolean, options: SweepOptions) {
  const { cache, signal, onNotice, onWarning } = options;
  const kept = new LRUCache<string, CompileOutcome>({ maxSize: MAX_KEPT_BYTES });
  const compile = async ({ scenario, modules, imageKey }: Recipe) => {
    const doing = 'Compiling an image for which some runs are waiting.';
    const timer = setTimeout(onNotice, QUIET_MS, doing).unref();
    const compiled = kept.get(imageKey) ?? (await pool.compile({ scenario, modules, cache }));
    clearTimeout(timer);
    if ('error' in compiled) return compiled;
    compiled.warnings.forEach(onWarning);
    const size = compiled.images.reduce((sum, image) => sum + image.length, 1);
    if (keepsImages) kept.set(imageKey, compiled, { size });
    return compiled;
  };
  return <Result>(
    runs: readonly Run[],
    executor: Executor<Result>,
    onResult: (run: Run, result: Result | Failure) => void,
  ) =>
    (signal.aborted ? EMPTY : schedule(runs, compile, executor))
      .pipe(takeUntil(fromEvent(signal, 'abort')))
      .forEach(({ run, outcome }) => onResult(run, outcome));
}

function warningsOf(points: readonly Point[]): string[] {
  return points.flatMap(({ recipe }) => {
    if (recipe instanceof InputError) return [cannotRun(recipe)];
    return [...recipe.warnings, ...(recipe.scenario.record?.robots ? [NO_TRACKS] : [])];
  });
}

function cannotRun(error: InputError): string {
  return `some combinations cannot run, and get rows with this error: ${failureOf(error).error}`;
}
