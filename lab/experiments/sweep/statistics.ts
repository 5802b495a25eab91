/** An estimate with its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const Z = 1.959964;
/** Student's t at 97.5% for 1 to 5 degrees of freedom, where the series below is too coarse. */
const FIRST_T_QUANTILES = [12.7062, 4.3027, 3.1824, 2.7764, 2.5706];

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
  const reach = tQuantile(count - 1) * Math.sqrt(variance / count);
  return { value, low: Math.max(0, value - reach), high: Math.min(most, value + reach) };
}

/** Beyond the table, the Cornish-Fisher expansion about the normal quantile. */
function tQuantile(freedom: number): number {
  const terms = [
    Z,
    (Z ** 3 + Z) / 4,
    (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / 96,
    (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / 384,
  ];
  const series = terms.reduce((sum, term, power) => sum + term / freedom ** power, 0);
  return FIRST_T_QUANTILES[freedom - 1] ?? series;
}
