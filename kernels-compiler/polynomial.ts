import type { Settings } from '../hal/site';
import { CompileError } from './compile-error';
import { evaluate, magnitude, type Complex } from './complex';
import { solveMinimax } from './minimax';
import type { Eigenspace, Spectrum } from './spectrum';

type PolynomialChoice = NonNullable<Settings['polynomial']>;

/** `M_a = f(P − λ_a I)` */
export interface Attractor {
  readonly space: Eigenspace;
  /** Of f, from the 0th power up. */
  readonly polynomial: readonly number[];
  /** The largest |f| at any other eigenvalue: what is left of the slowest rival after a step. */
  readonly rate: number;
  /** The index of that rival. */
  readonly rival: number;
}

export function converges({ rate }: Attractor): boolean {
  return rate < 1 - 1e-12;
}

export async function designAttractor(
  spectrum: Spectrum,
  space: Eigenspace,
  choice: PolynomialChoice,
): Promise<Attractor> {
  const others = spectrum.eigenvalues
    .map(([re, im], mode) => ({ mode, shift: [re - space.eigenvalue, im] as Complex }))
    .filter(({ mode }) => !space.modes.includes(mode));
  const reach = Math.max(...others.map(({ shift }) => magnitude(shift)), Number.EPSILON);
  const points = others.map(({ shift: [re, im] }): Complex => [re / reach, im / reach]);
  const onUnitRange =
    choice.kind === 'optimal'
      ? await solveMinimax(points, choice.order, choice.beta)
      : closedForm(choice, reach);
  let scale = reach;
  const polynomial = onUnitRange.map((coefficient) => coefficient * (scale /= reach));
  const residues = others.map(({ shift }) => magnitude(evaluate(polynomial, shift)));
  const rate = Math.max(0, ...residues);
  return { space, polynomial, rate, rival: (others[residues.indexOf(rate)]?.mode ?? 0) + 1 };
}

/** The paper's polynomials, in u / Δ. */
function closedForm({ order, beta }: PolynomialChoice, reach: number): number[] {
  const depth = beta + 1;
  if (order === 1) return [1, reach];
  if (order === 2) return [1, 0, -depth];
  if (order === 4) return [1, 0, -3 * depth, 0, 2 * depth];
  throw new CompileError(
    'polynomial.order',
    `there is no closed form of order ${order}`,
    'Use order 2 or 4 (or 1 for harmonic 1), or `kind: optimal`',
  );
}

export function divergence({ space, rate, rival }: Attractor, choice: PolynomialChoice) {
  const problem =
    `the polynomial for harmonic ${space.index} ${rate > 1 ? 'diverges' : 'does not converge'}: ` +
    `|f| is ${rate.toFixed(4)} at the eigenvalue of harmonic ${rival}, and must be below 1`;
  const QUARTIC_BETA_LIMIT = 7 / 9;
  if (choice.kind === 'closed-form' && choice.order === 4 && choice.beta > QUARTIC_BETA_LIMIT) {
    return new CompileError('polynomial.beta', problem, 'Keep beta below 7/9 for this quartic');
  }
  if (Math.abs(choice.beta) >= 1) {
    return new CompileError('polynomial.beta', problem, 'Keep beta below 1');
  }
  const remedy = choice.kind === 'optimal' ? 'Raise the order' : 'Use `kind: optimal`';
  return new CompileError('polynomial', problem, `${remedy}, or use \`chain: symmetric\``);
}
