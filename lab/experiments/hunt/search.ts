import type { Grid } from '../../../sim-world/grid';
import { Causes, gravest } from './causes';
import { diceFor, drawMix } from './draw';
import { effortFor } from './effort';
import type { Kind } from './kinds';
import { candidatesOf, findMargin, type Margin } from './margins';
import { shrink } from './shrink';
import { below, Terrain } from './terrain';
import { FLAWS, hasFailed, type Failed, type Flaw, type Tried, type Try } from './verdict';

const SEED_RANGE = 1_000_000;

export interface Quarry {
  readonly grid: Grid;
  /** The robots of each group. */
  readonly groups: readonly number[];
  readonly seed: number;
  readonly kinds: readonly Kind[];
  /** By default fewer for a scenario that takes many steps. */
  readonly mixes?: number;
}

/** Begins a stage of `total` things to do, and returns what to call as each is done. */
export type Stage = (doing: string, total: number, unit: string) => () => void;

/** The same as `Try`, with a call for each trial that is done. */
export type CountedTry = (trials: Parameters<Try>[0], onEach?: () => void) => ReturnType<Try>;

export interface Finding {
  /** None if the scenario fails by itself. */
  readonly faults: readonly Kind[];
  readonly least: Failed;
  /** How many runs that need these kinds have failed in each way. */
  readonly flaws: Readonly<Record<Flaw, number>>;
}

export interface Haul {
  /** The runs without added faults. If any has failed, nothing else was tried. */
  readonly baseline: readonly Tried[];
  readonly margins: readonly Margin[];
  readonly mixes: readonly Tried[];
  readonly findings: readonly Finding[];
}

/** Every choice follows from the seed and from earlier results, never from their timing. */
export async function search(quarry: Quarry, attempt: CountedTry, stage: Stage): Promise<Haul> {
  const { grid, groups, kinds } = quarry;
  const robots = groups.reduce((sum, count) => sum + count);
  const [first] = await attempt([{ seed: quarry.seed, added: {} }]);
  const effort = effortFor(robots * ticksOf(first), quarry.mixes);
  const seeds = seedsOf(quarry.seed, effort.seeds);
  // All later runs use these seeds, so a failure is always owed to what was added.
  const baseline = await attempt(
    seeds.map((seed) => ({ seed, added: {} })),
    stage('Running the scenario as it is', seeds.length, 'runs'),
  );
  const unaided = baseline.map(asFailureIfExtinct).filter(hasFailed);
  if (unaided.length > 0) {
    const finding = { faults: [], least: unaided[0], flaws: flawsOf(unaided) };
    return { baseline, margins: [], mixes: [], findings: [finding] };
  }

  const terrain = new Terrain(grid, robots, Math.max(1, ...baseline.map(ticksOf)));
  const onRun = stage('Trying each kind alone', kinds.length * seeds.length, 'runs');
  const margins = await Promise.all(
    kinds.map((kind) => findMargin(kind, terrain, seeds, attempt, onRun)),
  );

  const candidates = candidatesOf(margins, terrain);
  const trials = Array.from({ length: candidates.length > 0 ? effort.mixes : 0 }, (_, nth) => ({
    seed: seeds[nth % seeds.length],
    added: drawMix(candidates, terrain, diceFor(quarry.seed, 'mix', nth)),
  }));
  const mixes = await attempt(trials, stage('Trying mixes', trials.length, 'runs'));

  const causes = new Causes(attempt, seeds);
  for (const failed of margins.flatMap(({ failures }) => failures)) causes.add(failed);
  const failures = mixes.filter(hasFailed);
  await causes.explain(failures, stage('Dropping needless faults', failures.length, 'failures'));
  await causes.crossExamine();

  const onShrunk = stage('Shrinking', causes.all.length, 'findings');
  const findings = causes.all.map(async (cause) => ({
    faults: cause.kinds,
    least: await shrink(gravest(cause), terrain, { groups, cuts: effort.cuts }, attempt).finally(
      onShrunk,
    ),
    flaws: flawsOf([...cause.examples, ...cause.others]),
  }));
  return { baseline, margins, mixes, findings: await Promise.all(findings) };
}

function ticksOf({ outcome }: Tried): number {
  return 'ticks' in outcome ? outcome.ticks : 1;
}

/** The scenario's own comes first. */
function seedsOf(seed: number, count: number): number[] {
  const [seeds, dice] = [new Set([seed]), diceFor(seed, 'seeds')];
  while (seeds.size < count) seeds.add(below(dice, SEED_RANGE));
  return [...seeds];
}

/** The scenario's own faults are the user's to answer for. */
function asFailureIfExtinct(tried: Tried): Tried {
  return tried.verdict === 'extinct' ? { ...tried, verdict: 'unfinished' } : tried;
}

function flawsOf(failures: readonly Failed[]): Finding['flaws'] {
  const count = (flaw: Flaw) => failures.filter(({ verdict }) => verdict === flaw).length;
  return Object.fromEntries(FLAWS.map((flaw) => [flaw, count(flaw)])) as Finding['flaws'];
}
