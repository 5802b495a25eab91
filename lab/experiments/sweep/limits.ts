/** Checked before the first run. docs/sweeps.md lists them. */
export const SWEEP_LIMITS = {
  combinations: 5_000,
  runs: 100_000,
  /** Samples times columns of a series, which travels and is stored as one piece of JSON. */
  valuesPerRun: 5_000_000,
  /** The same for all runs, which comes to tens of gigabytes on the disk. */
  values: 1_000_000_000,
  threads: 1_024,
} as const;
