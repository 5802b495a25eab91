import type { Decomposition } from './decomposition';
import { leastSquares, minimiseMistakes, separate } from './fit-amplitudes';
import type { LaneFields } from './lane-fields';

/** Per lane: how much of its field, less the noise, goes into the sum, and the weight for that. */
interface Amplitudes {
  readonly signals: readonly number[];
  readonly startWeights: readonly number[];
}

/** Cancels the leakage between harmonics that have not converged. */
export function fittedAmplitudes(
  lanes: LaneFields,
  { target, wanted }: Decomposition,
  threshold: number,
): Amplitudes {
  const signals =
    target === wanted
      ? (lanes.isSampled ? minimiseMistakes : separate)(lanes, wanted, threshold)
      : leastSquares(lanes)(target).amplitudes;
  return { signals, startWeights: signals.map((signal, at) => signal / lanes.lengths[at]) };
}

/** The paper's: each harmonic as strong as it is in the target. */
export function harmonicAmplitudes(lanes: LaneFields): Amplitudes {
  const { isSampled, conserving, coefficients, lengths, stretches } = lanes;
  const amplitudes = conserving.map((weight, at) =>
    isSampled ? Math.sign(weight) * Math.abs(coefficients[at]) : weight * lengths[at],
  );
  return {
    signals: amplitudes.map((amplitude, at) => amplitude / stretches[at]),
    startWeights: conserving,
  };
}
