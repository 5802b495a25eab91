import { Redis } from 'ioredis';
import { failureOf } from '../outcome';
import { SweepError } from '../sweep-error';
import type { QueueAddress } from './address';

const PING_MS = 1000;
/** Counted in pings and not read off a clock, so that a suspended laptop does not give up. */
const MAX_UNANSWERED_PINGS = 10;
const RECONNECT_MS = 500;

/** Only the workers of one product get its jobs, as those of another might give other results. */
export function queueOf(product: string) {
  return { name: product, prefix: 'chladni' };
}

/** A connection that rides out a short outage, but never waits for ever. */
export class RedisLink {
  readonly redis: Redis;
  /** Rejects once Redis has been silent for too long. */
  private readonly lost: Promise<never>;
  private watchdog: NodeJS.Timeout | undefined;

  private constructor(private readonly address: QueueAddress) {
    this.redis = new Redis({
      ...address.options,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => RECONNECT_MS,
    });
    this.redis.on('error', () => undefined);
    this.lost = new Promise((_, reject) => {
      let unanswered = 0;
      this.watchdog = setInterval(() => {
        if (++unanswered > MAX_UNANSWERED_PINGS) {
          reject(new Error(`no answer for ${(MAX_UNANSWERED_PINGS * PING_MS) / 1000} s`));
        }
        const answered = () => (unanswered = 0);
        this.redis.ping().then(answered, () => undefined);
      }, PING_MS);
    });
    this.lost.catch(() => undefined);
  }

  static async open(address: QueueAddress): Promise<RedisLink> {
    const link = new RedisLink(address);
    const { redis } = link;
    // The event has the cause, where `connect` says only that the connection closed.
    const refused = new Promise((_, reject) => redis.once('error', reject));
    try {
      await Promise.race([refused, link.lost, redis.connect().then(() => redis.ping())]);
      return link;
    } catch (error) {
      link.close();
      const remedy = 'Check that it runs there, and the address and password in `--queue`';
      throw link.explain('cannot be reached', error, remedy);
    }
  }

  /** The result of `work`, or a `SweepError` if Redis refuses it or goes silent. */
  async guard<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await Promise.race([work, this.lost]);
    } catch (error) {
      const remedy = 'Put that right, and give the same command again: finished runs are kept';
      throw this.explain('has failed', error, remedy);
    }
  }

  close(): void {
    clearInterval(this.watchdog);
    this.redis.disconnect();
  }

  private explain(what: string, error: unknown, remedy: string): SweepError {
    const { shown, options } = this.address;
    // A name with several addresses fails with one error for each.
    const said = failureOf(error instanceof AggregateError ? error.errors[0] : error).error;
    // A server may quote the command that it refused.
    const cause = options.password ? said.replaceAll(options.password, '***') : said;
    return new SweepError(`Redis at ${shown} ${what}: ${cause.replace(/\.$/, '')}`, remedy);
  }
}
