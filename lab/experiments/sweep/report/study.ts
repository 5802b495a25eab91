import type { Experiment } from '../experiment/read-experiment';
import type { PointResult } from '../results';

/** An experiment with its results. */
export interface Study {
  readonly experiment: Experiment;
  readonly product: string;
  readonly results: readonly PointResult[];
  /** Runs that were in the folder already. */
  readonly reused: number;
  /** False if the sweep was stopped with runs still to do. */
  readonly isFinished: boolean;
}
