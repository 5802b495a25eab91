import { EMPTY, fromEvent, takeUntil } from 'rxjs';
import { InputError } from '../../input/input-error';
import { runId, schedule, type Run } from './execute/schedule';
import { ThreadPool } from './execute/thread-pool';
import { readExperiment } from './experiment/read-experiment';
import { failureOf } from './outcome';
import { planPoints, recipesOf, type Point, type Recipe } from './plan';
import { productId } from './product';
import type { QueueAddress } from './queue/address';
import type { Study } from './report/study';
import { writeOutputs } from './report/write-outputs';
import { resultOf } from './results';
import { lockFolder } from './store/folder-lock';
import { RunStore } from './store/run-store';

const QUIET_MS = 2000;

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
  const { out, onProgress } = options;
  const experiment = readExperiment(file);
  const points = planPoints(experiment);
  const runs = recipesOf(points).flatMap((recipe) =>
    experiment.seeds.map((seed) => ({ recipe, seed })),
  );
  const product = productId();
  const unlock = await lockFolder(out);
  try {
    const store = new RunStore(out, product, new Set(runs.map(runId)));
    warningsOf(points).forEach(options.onWarning);
    const pending = runs.filter((run) => store.get(runId(run)) === undefined);
    let done = runs.length - pending.length;
    const reused = done;
    onProgress(done, runs.length);
    await execute(pending, product, options, (...finished) => {
      store.add(...finished);
      onProgress(++done, runs.length);
    });
    const results = points.map((point) => resultOf(point, experiment, (run) => store.get(run)));
    const study = {
      experiment,
      product: store.product,
      results,
      reused,
      isFinished: done === runs.length,
    };
    await writeOutputs(out, study);
    return study;
  } finally {
    unlock();
  }
}

async function execute(runs: Run[], product: string, options: SweepOptions, add: RunStore['add']) {
  if (runs.length === 0) return;
  const { queue: address, cache, signal, onNotice, onWarning } = options;
  const queue =
    address &&
    (await (await import('./queue/queue-executor.js')).openQueue(address, product, onNotice));
  const pool = new ThreadPool(options.threads);
  const compile = async ({ scenario, modules }: Recipe) => {
    const doing = 'Compiling an image for which some runs are waiting.';
    const timer = setTimeout(onNotice, QUIET_MS, doing).unref();
    const compiled = await pool.compile({ scenario, modules, cache });
    clearTimeout(timer);
    if ('warnings' in compiled) compiled.warnings.forEach(onWarning);
    return compiled;
  };
  try {
    await (signal.aborted ? EMPTY : schedule(runs, compile, queue ?? pool))
      .pipe(takeUntil(fromEvent(signal, 'abort')))
      .forEach(({ run, outcome }) => {
        if ('warnings' in outcome) outcome.warnings?.forEach(onWarning);
        add(runId(run), outcome);
      });
  } finally {
    await Promise.all([pool.close(), queue?.close()]);
  }
}

function warningsOf(points: readonly Point[]): string[] {
  return points.flatMap(({ recipe }) =>
    recipe instanceof InputError
      ? [`some combinations cannot run, and get rows with this error: ${failureOf(recipe).error}`]
      : recipe.warnings,
  );
}
