/** Checked before a sweep is planned. docs/sweeps.md lists them. */
export const SWEEP_LIMITS = {
  combinations: 5_000,
  runs: 100_000,
  threads: 1_024,
} as const;
