import type { Span } from './kinds';

/** The share of runs that fail at the margin. */
const TOLERATED = 0.1;
/** Runs tell most about the margin a little beyond it. */
const MOST_TELLING = 0.3;
/** Keeps one odd run from ruling a curve out. */
const SURPRISE = 0.002;
/** From a fault of which any one strike may be fatal, to one with a sharp threshold. */
const STEEPNESSES = [0.7, 1, 1.5, 2, 3, 5, 8, 13];
const STEPS_PER_DECADE = 20;
const BISECTIONS = 6;
/** The margins that are considered reach this many decades beyond the strengths that are tried. */
const BEYOND = { below: 2, above: 1 };
const TAIL = 0.025;

/** A strength with its 95% interval. */
export interface Bounds {
  /** 0 if it is below the least that was tried, and the most that was tried if it is above that. */
  readonly rate: number;
  readonly low: number;
  /** Null if it lies above the most that was tried. */
  readonly high: number | null;
}

/**
 * What the runs so far say about the strength at which one run in ten fails. Failures are taken to
 * rise along a Weibull curve, and every curve of a grid is weighted by how well it explains them.
 */
export class MarginEstimate {
  private readonly curves: { margin: number; steepness: number; weight: number }[];
  private hasRuns = false;

  constructor(private readonly span: Span) {
    const decades = BEYOND.below + Math.log10(span.most / span.least) + BEYOND.above;
    this.curves = Array.from({ length: 1 + STEPS_PER_DECADE * decades }).flatMap((_, step) => {
      const margin = span.least * 10 ** (step / STEPS_PER_DECADE - BEYOND.below);
      return STEEPNESSES.map((steepness) => ({ margin, steepness, weight: 1 }));
    });
  }

  /** The strength to try next. The first is the most, as many kinds do no harm even there. */
  next(): number {
    const { least, most, snap } = this.span;
    if (!this.hasRuns) return most;
    let [safe, telling] = [least, most];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = Math.sqrt(safe * telling);
      const risk = this.curves.reduce((sum, one) => sum + one.weight * failing(one, middle), 0);
      if (risk < MOST_TELLING) safe = middle;
      else telling = middle;
    }
    return snap(telling);
  }

  add(strength: number, hasFailed: boolean): void {
    let total = 0;
    for (const curve of this.curves) {
      const chance = failing(curve, strength);
      total += curve.weight *= hasFailed ? chance : 1 - chance;
    }
    for (const curve of this.curves) curve.weight /= total;
    this.hasRuns = true;
  }

  get isBelowSpan(): boolean {
    return this.quantile(1 - TAIL) < this.span.least;
  }

  get bounds(): Bounds {
    const { least, most } = this.span;
    const [low, rate, high] = [TAIL, 0.5, 1 - TAIL].map((share) => this.quantile(share));
    const shown = (margin: number) => Number(Math.min(margin, most).toPrecision(2));
    return {
      rate: rate < least ? 0 : shown(rate),
      low: low < least ? 0 : shown(low),
      high: high > most ? null : shown(Math.max(high, least)),
    };
  }

  private quantile(share: number): number {
    let left = share * this.curves.reduce((sum, { weight }) => sum + weight, 0);
    return this.curves.find(({ weight }) => (left -= weight) <= 0)?.margin ?? Infinity;
  }
}

function failing({ margin, steepness }: { margin: number; steepness: number }, strength: number) {
  const surviving = (1 - TOLERATED) ** ((strength / margin) ** steepness);
  return SURPRISE + (1 - 2 * SURPRISE) * (1 - surviving);
}
