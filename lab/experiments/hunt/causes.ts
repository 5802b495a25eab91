// Finds the kinds of fault that each failure needs.
import type { Kind } from './kinds';
import { keeping, kindsOf, without } from './trial';
import { firstThat, FLAWS, hasFailed, type Failed, type Try } from './verdict';

/** Failures are taken this many at a time, whatever the workers, and profit from earlier ones. */
const WAVE = 4;
/** On how many other seeds a claim about several kinds is tested. */
const WITNESSES = 8;

/** The failures that need the same kinds. */
export interface Cause {
  readonly kinds: readonly Kind[];
  /** Each has just these kinds added. */
  readonly examples: Failed[];
  /** Failures with further kinds, which could not be shown to matter. */
  readonly others: Failed[];
}

export class Causes {
  private readonly byKinds = new Map<string, Cause>();

  constructor(
    private readonly attempt: Try,
    private readonly seeds: readonly number[],
  ) {}

  /** The fewest kinds first. */
  get all(): Cause[] {
    return [...this.byKinds.values()].sort((a, b) => a.kinds.length - b.kinds.length);
  }

  /** For a failure that is known to need all its kinds. */
  add(failed: Failed): Cause {
    const kinds = kindsOf(failed);
    const cause = this.byKinds.get(kinds.join()) ?? { kinds, examples: [], others: [] };
    this.byKinds.set(kinds.join(), cause);
    cause.examples.push(failed);
    return cause;
  }

  async explain(failures: readonly Failed[], onExplained: () => void): Promise<void> {
    const bySize = failures.toSorted((a, b) => kindsOf(a).length - kindsOf(b).length);
    for (let from = 0; from < bySize.length; from += WAVE) {
      const wave = bySize.slice(from, from + WAVE);
      const reduced = await Promise.all(wave.map((one) => this.reduce(one).finally(onExplained)));
      for (const failed of reduced) this.add(failed);
    }
  }

  /**
   * Any fault changes the course of a run, so on one seed a harmless kind may seem needed. Other
   * seeds tell: a cause stands if it never fails without one of its kinds, and, where it contains
   * a smaller cause, if it fails on half of them.
   */
  async crossExamine(): Promise<void> {
    const examined = new Set<Cause>();
    const isOpen = (cause: Cause) => cause.kinds.length > 1 && !examined.has(cause);
    for (let cause; (cause = this.all.find(isOpen));) {
      examined.add(cause);
      const example = gravest(cause);
      const [contained] = this.within(cause.kinds).filter((other) => other !== cause);
      const simpler =
        contained && !(await this.failsOften(example)) ? contained : await this.refute(example);
      if (simpler === undefined) continue;
      simpler.others.push(...cause.examples, ...cause.others);
      this.byKinds.delete(cause.kinds.join());
    }
  }

  /** Drops kinds for as long as the run still fails. A known cause must not hide a new one. */
  private async reduce(failed: Failed): Promise<Failed> {
    const kinds = kindsOf(failed);
    if (kinds.length === 1 || this.byKinds.has(kinds.join())) return failed;
    const known = this.within(kinds);
    const trials = known.map((cause) => keeping(failed, cause.kinds));
    if (known.length > 0) trials.unshift(without(failed, known.map(this.rarestKindOf)));
    for (let size = Math.ceil(kinds.length / 2); size > 0; size >>= 1) {
      for (let from = 0; from < kinds.length; from += size) {
        trials.push(without(failed, kinds.slice(from, from + size)));
      }
    }
    const smaller = await firstThat(hasFailed, trials, this.attempt);
    return smaller ? this.reduce(smaller) : failed;
  }

  /** The kind that the fewest other causes share, and that a new one is least likely to need. */
  private readonly rarestKindOf = ({ kinds }: Cause): Kind => {
    const uses = (kind: Kind) => this.all.filter((cause) => cause.kinds.includes(kind)).length;
    return kinds.toSorted((a, b) => uses(a) - uses(b))[0];
  };

  private within(kinds: readonly Kind[]): Cause[] {
    return this.all.filter((cause) => cause.kinds.every((kind) => kinds.includes(kind)));
  }

  private async failsOften(example: Failed): Promise<boolean> {
    const trials = this.witnessesOf(example).map((seed) => ({ ...example, seed }));
    return 2 * (await this.attempt(trials)).filter(hasFailed).length >= trials.length;
  }

  /** The cause of a failure on another seed that does without one of the kinds, if there is any. */
  private async refute(example: Failed): Promise<Cause | undefined> {
    for (const seed of this.witnessesOf(example)) {
      const trials = kindsOf(example).map((kind) => ({ ...without(example, [kind]), seed }));
      const failed = (await this.attempt(trials)).find(hasFailed);
      if (failed) return this.add(await this.reduce(failed));
    }
    return undefined;
  }

  private witnessesOf({ seed }: Failed): number[] {
    return this.seeds.filter((other) => other !== seed).slice(0, WITNESSES);
  }
}

export function gravest({ examples }: Cause): Failed {
  return examples.toSorted((a, b) => FLAWS.indexOf(a.verdict) - FLAWS.indexOf(b.verdict))[0];
}
