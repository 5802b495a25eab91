import { diceFor, ruleAt, type Candidate } from './draw';
import { spanOf, type Kind } from './kinds';
import { MarginEstimate, type Bounds } from './margin-estimate';
import type { Terrain } from './terrain';
import { hasFailed, type Failed, type Try } from './verdict';

const LEAST_RUNS = 4;

/** The strength up to which nine runs in ten succeed, if only this kind is added. */
export interface Margin extends Bounds {
  readonly fault: Kind;
  /** The strengths that could be tried. */
  readonly least: number;
  readonly most: number;
  readonly runs: number;
  /** The weakest first. */
  readonly failures: readonly Failed[];
}

/** At most one run for each seed, at the strength of which the earlier ones leave most to learn. */
export async function findMargin(
  kind: Kind,
  terrain: Terrain,
  seeds: readonly number[],
  attempt: Try,
  onSeed: () => void,
): Promise<Margin> {
  const span = spanOf(kind, terrain);
  const estimate = new MarginEstimate(span);
  const failures: [strength: number, failed: Failed][] = [];
  let runs = 0;
  for (const seed of seeds) {
    // Further runs would only show again that the margin lies outside the span.
    const isHarmless = failures.length === 0 && runs >= Math.max(LEAST_RUNS, seeds.length / 2);
    if (isHarmless || estimate.isBelowSpan) {
      onSeed();
      continue;
    }
    const strength = estimate.next();
    const rule = ruleAt(kind, strength, terrain, diceFor(seed, kind));
    const [tried] = await attempt([{ seed, added: { [kind]: rule } }]);
    onSeed();
    if (tried.verdict === 'extinct') continue;
    runs++;
    estimate.add(strength, hasFailed(tried));
    if (hasFailed(tried)) failures.push([strength, tried]);
  }
  failures.sort(([a], [b]) => a - b);
  const { least, most } = span;
  const weakestFirst = failures.map(([, failed]) => failed);
  return { fault: kind, ...estimate.bounds, least, most, runs, failures: weakestFirst };
}

/** A kind goes into mixes only where it is safe alone, or its own failures would hide all else. */
export function candidatesOf(margins: readonly Margin[], terrain: Terrain): Candidate[] {
  return margins
    .filter(({ rate }) => rate > 0)
    .map(({ fault: kind, low, least }) => ({
      kind,
      span: spanOf(kind, terrain),
      ceiling: Math.max(low, least),
    }));
}
