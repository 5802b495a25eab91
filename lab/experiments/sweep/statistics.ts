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

/** Student's t interval, cut off at 0 and `most`. One value has no spread, and gives none. */
export function mean(values: readonly number[], most = Infinity): Estimate | undefined {
  const count = values.length;
  if (count === 0) return undefined;
  const value = values.reduce((sum, one) => sum + one, 0) / count;
  if (count === 1) return { value, low: NaN, high: NaN };
  const variance = values.reduce((sum, one) => sum + (one - value) ** 2, 0) / (count - 1);
  const reach = stdtri(count - 1, QUANTILE) * Math.sqrt(variance / count);
  return { value, low: Math.max(0, value - reach), high: Math.min(most, value + reach) };
}
