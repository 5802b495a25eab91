/** Without `--runs`, the mixes together take about this many robot steps, within these bounds. */
const USUAL = { robotSteps: 30_000_000, least: 15, most: 200 };
const MIXES_PER_SEED = 8;
const LEAST_SEEDS = 6;
const CUTS = { mixesEach: 20, most: 4 };

/** How much a hunt tries. */
export interface Effort {
  readonly mixes: number;
  /** A margin gets at most one run on each. */
  readonly seeds: number;
  /** How often each of rate, region, window and robots may be cut down. */
  readonly cuts: number;
}

/** It goes by the steps of a run and not by its time, which would differ between machines. */
export function effortFor(robotSteps: number, asked?: number): Effort {
  const affordable = Math.round(USUAL.robotSteps / robotSteps);
  const mixes = asked ?? Math.min(USUAL.most, Math.max(USUAL.least, affordable));
  return {
    mixes,
    seeds: Math.max(LEAST_SEEDS, Math.ceil(mixes / MIXES_PER_SEED)),
    cuts: Math.min(CUTS.most, Math.ceil(mixes / CUTS.mixesEach)),
  };
}
