import { ndtri, stdtri } from 'cephes';

/** An estimate with its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** The upper end of a two-sided 95% interval. */
const QUANTILE = 0.975;
const Z = ndtri(QUANTILE);

/** Wilson's score interval, which stays honest at 0 and at all successes. */
export function proportion(successes: number, trials: number): Estimate {
  const value = successes / trials;
  const prior = Z ** 2 / trials;
  const centre = (value + prior / 2) / (1 + prior);
  const reach = (Z * Math.sqrt((value * (1 - value) + prior / 4) / trials)) / (1 + prior);
  return {
    value,
    low: successes === 0 ? 0 : centre - reach,
    high: successes === trials ? 1 : centre + reach,
  };
}

/** Takes values one by one, and keeps none of them. */
export class Moments {
  private count = 0;
  private sum = 0;
  /** Welford's running mean and squared deviations, which stay exact for equal values. */
  private centre = 0;
  private squares = 0;

  /** Null is no value. */
  add(value: number | null): this {
    if (value === null) return this;
    const step = value - this.centre;
    this.sum += value;
    this.centre += step / ++this.count;
    this.squares += step * (value - this.centre);
    return this;
  }

  /** With Student's t interval, cut off at `least` and `most`. One value has no spread, and gives none. */
  mean(least = -Infinity, most = Infinity): Estimate | undefined {
    const { count, sum, centre, squares } = this;
    if (count === 0) return undefined;
    const value = squares === 0 ? centre : sum / count;
    if (count === 1) return { value, low: NaN, high: NaN };
    const reach = stdtri(count - 1, QUANTILE) * Math.sqrt(squares / (count - 1) / count);
    return { value, low: Math.max(least, value - reach), high: Math.min(most, value + reach) };
  }
}

export function mean(values: readonly (number | null)[], least?: number, most?: number) {
  return values.reduce((moments, value) => moments.add(value), new Moments()).mean(least, most);
}
