import { once } from 'node:events';
import { UnrecoverableError, Worker, type Job as QueuedJob } from 'bullmq';
import { jobSchema } from '../execute/job';
import { ThreadPool } from '../execute/thread-pool';
import type { Outcome } from '../outcome';
import { productId } from '../product';
import type { QueueAddress } from './address';
import { queueOf, RedisLink } from './redis-link';

/**
 * Runs are on other threads, so the lock is renewed however long one takes and can be short: it
 * is the time until a dead worker's job is done again.
 */
const LOCKING = { lockDuration: 5000, lockRenewTime: 1000, stalledInterval: 1000 };
/** A run that takes down this many workers is given up. */
const MAX_LOST_WORKERS = 3;
/** For results that a killed sweep never came back for. */
const KEEP_RESULTS = { age: 24 * 3600 };

export interface ServeOptions {
  readonly threads: number;
  /** Takes no more jobs, and ends once the current ones are done. */
  readonly signal: AbortSignal;
  onNotice(notice: string): void;
}

/** Does the queue's runs until it is stopped. Throws a `SweepError` if Redis is or goes away. */
export async function serve(address: QueueAddress, options: ServeOptions): Promise<void> {
  const { threads, signal, onNotice } = options;
  const stopped = once(signal, 'abort');
  const product = productId();
  const link = await RedisLink.open(address);
  const pool = new ThreadPool(threads);
  const simulate = async ({ id, data }: QueuedJob): Promise<Outcome> => {
    const job = jobSchema.safeParse(data).data;
    if (job === undefined) throw new UnrecoverableError('the job is not a run of a Chladni sweep');
    onNotice(`Run ${id} started.`);
    const outcome = await pool.simulate(job);
    onNotice(`Run ${id} ${'error' in outcome ? `failed: ${outcome.error}` : 'done.'}`);
    return outcome;
  };
  const { name, prefix } = queueOf(product);
  const worker = new Worker(name, simulate, {
    prefix,
    connection: link.redis,
    concurrency: threads,
    ...LOCKING,
    maxStalledCount: MAX_LOST_WORKERS - 1,
    removeOnComplete: KEEP_RESULTS,
    removeOnFail: KEEP_RESULTS,
  });
  // The link reports what lasts.
  worker.on('error', () => undefined);
  try {
    await link.guard(worker.waitUntilReady());
    onNotice(`Chladni ${product} takes runs from ${address.shown}, ${threads} at a time.`);
    await link.guard(stopped.then(() => worker.close()));
  } finally {
    // Not awaited, as it may wait for a Redis that is gone.
    worker.close(true).catch(() => undefined);
    link.close();
    await pool.close();
  }
}
