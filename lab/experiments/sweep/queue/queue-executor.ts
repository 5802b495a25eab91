import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import type { Job } from '../execute/job';
import type { Executor } from '../execute/schedule';
import { outcomeSchema, transientFailure, type Outcome } from '../outcome';
import type { QueueAddress } from './address';
import { queueOf, RedisLink } from './redis-link';

const POLL_MS = 100;
const POLLS_PER_AUDIT = 20;
/** Jobs kept ready beyond the active ones. Each has its image, so all at once could fill Redis. */
const READY_JOBS = 32;
const WITHDRAW_MS = 2000;

interface Order {
  readonly job: Job;
  resolve(outcome: Outcome): void;
}

export async function openQueue(
  address: QueueAddress,
  product: string,
  onNotice: (notice: string) => void,
): Promise<QueueExecutor> {
  const idleNotice = `Waiting for a worker of Chladni ${product}: start \`chladni worker --queue\` on ${address.shown}.`;
  return new QueueExecutor(await RedisLink.open(address), product, () => onNotice(idleNotice));
}

/**
 * Has workers do the runs. It reads the jobs' states rather than their events, which an outage
 * would lose. A job's id is its run's, so a restarted sweep finds the jobs that it left.
 */
class QueueExecutor implements Executor {
  readonly capacity = 1024;
  private readonly queue: Queue;
  private readonly unsent = new Map<string, Order>();
  private readonly sent = new Map<string, Order>();
  /** Ends when the executor is closed, and rejects if Redis fails first. */
  private readonly polling: Promise<void>;
  private isClosed = false;
  private isUnmanned = false;

  constructor(
    private readonly link: RedisLink,
    product: string,
    private readonly onUnmanned: () => void,
  ) {
    const { name, prefix } = queueOf(product);
    this.queue = new Queue(name, { prefix, connection: link.redis });
    // The link reports what lasts.
    this.queue.on('error', () => undefined);
    this.polling = link.guard(this.poll());
    this.polling.catch(() => undefined);
  }

  simulate(job: Job, id: string): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.unsent.set(id, { job, resolve });
      this.polling.catch(reject);
    });
  }

  /** Takes back the jobs that no worker has begun. */
  async close(): Promise<void> {
    this.isClosed = true;
    const withdrawn = this.polling
      .then(() => Promise.all([...this.sent.keys()].map((id) => this.queue.remove(id))))
      .catch(() => undefined);
    await Promise.race([withdrawn, sleep(WITHDRAW_MS, undefined, { ref: false })]);
    this.link.close();
  }

  private async poll(): Promise<void> {
    for (let polls = 0; !this.isClosed; polls++) {
      if (polls % POLLS_PER_AUDIT === 0) await Promise.all([this.findLost(), this.findWorkers()]);
      await this.collect();
      await this.send();
      await sleep(POLL_MS);
    }
  }

  private async send(): Promise<void> {
    const room = (await this.queue.getActiveCount()) + READY_JOBS - this.sent.size;
    const jobs = [];
    for (const [id, order] of this.unsent) {
      if (jobs.length >= room) break;
      this.unsent.delete(id);
      this.sent.set(id, order);
      jobs.push({ name: 'run', data: order.job, opts: { jobId: id } });
    }
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }

  private async collect(): Promise<void> {
    const ended = await this.queue.getRanges(['completed', 'failed'], 0, -1);
    await Promise.all(ended.filter((id) => this.sent.has(id)).map((id) => this.collectOne(id)));
  }

  private async collectOne(id: string): Promise<void> {
    const job = await this.queue.getJob(id);
    // Another sweep with the same run may have taken the result, and even sent the job anew.
    if (job?.finishedOn === undefined) return;
    const cause = job.failedReason ?? 'its answer is not a result';
    const outcome = outcomeSchema.safeParse(job.returnvalue).data;
    this.sent.get(id)?.resolve(outcome ?? transientFailure('No worker finished this run', cause));
    this.sent.delete(id);
    await this.queue.remove(id);
  }

  /** Sends again what Redis has forgotten, as it does when it restarts without persistence. */
  private async findLost(): Promise<void> {
    const check = async ([id, order]: [string, Order]) => {
      if (await this.link.redis.exists(this.queue.toKey(id))) return;
      this.sent.delete(id);
      this.unsent.set(id, order);
    };
    await Promise.all([...this.sent].map(check));
  }

  private async findWorkers(): Promise<void> {
    // Some hosts forbid listing clients.
    const workers = await this.queue.getWorkersCount().catch(() => this.queue.getActiveCount());
    if (workers === 0 && !this.isUnmanned) this.onUnmanned();
    this.isUnmanned = workers === 0;
  }
}
