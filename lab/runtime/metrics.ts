import type { Probe } from '../../hal/behavior';
import { census, density } from '../../sim-world/observe';
import { combineProbe, probesOf } from '../../sim-world/probes';
import type { World } from '../../sim-world/world';
import { didYouMean } from '../input/check/suggest';
import { InputError } from '../input/input-error';
import type { Condition } from '../input/scenario/study-schema';

/** By name. Null where there is nothing to measure, such as a mean of no readings. */
export type Metrics = Record<string, number | null>;

/** By name, the function that measures a metric now. */
export type Gauges = ReadonlyMap<string, () => number>;

/** The probes, the fields' totals, and the built-in metrics whose names no probe has taken. */
export function gaugesOf(world: World, iouOf?: (holders: Int32Array) => number | null): Gauges {
  const { arena, floor, fields } = world.hardware;
  const shareOf = (cells: ArrayLike<number>) =>
    arena.openCells.reduce((count, cell) => count + Math.sign(cells[cell]), 0) /
    arena.openCells.length;
  const gauges = new Map<string, () => number>();
  const offer = (name: string, gauge: () => number) => gauges.has(name) || gauges.set(name, gauge);
  checkCombinations(world);
  for (const name of probesOf(world).keys()) offer(name, () => combineProbe(world, name));
  for (const [name, field] of fields) offer(`fields.${name}`, () => field.total);
  offer('coverage', () => shareOf(density(world)));
  offer('visited', () => shareOf(floor.visited));
  offer('crowd', () => density(world).reduce((most, robots) => Math.max(most, robots)));
  if (iouOf) offer('iou', () => iouOf(census(world, 'holding')) ?? NaN);
  return gauges;
}

/** `known` has values that need not be measured again. */
export function readMetrics(gauges: Gauges, known = new Map<string, number>()): Metrics {
  const values = [...gauges].map(([name, gauge]) => [name, known.get(name) ?? gauge()] as const);
  // JSON has neither NaN nor Infinity.
  return Object.fromEntries(
    values.map(([name, value]) => [name, Number.isFinite(value) ? value : null]),
  );
}

/** A metric without a value meets no bound. */
export function holds(condition: Condition, valueOf: (name: string) => number | null | undefined) {
  return [condition].flat().some((all) =>
    Object.entries(all).every(([name, { atLeast = -Infinity, atMost = Infinity }]) => {
      const value = valueOf(name) ?? NaN;
      return value >= atLeast && value <= atMost;
    }),
  );
}

export function metricsIn(condition: Condition = []): string[] {
  return [condition].flat().flatMap(Object.keys);
}

export function checkMetricNames(key: string, condition: Condition | undefined, names: string[]) {
  const unknown = metricsIn(condition).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const remedy = didYouMean(unknown, names, `This run has ${names.join(', ')}`);
  throw new InputError({ key: `${key}.${unknown}`, problem: 'is not a metric', remedy });
}

function checkCombinations(world: World): void {
  const combinations = probesOf(world);
  for (const { behavior } of world.hardware.groups) {
    for (const [name, { combine }] of Object.entries<Probe<never>>(behavior.probes ?? {})) {
      if (combine === combinations.get(name)) continue;
      const problem = `is a ${combine} in one group, and a ${combinations.get(name)} in another`;
      throw new InputError({ key: `probes.${name}`, problem, remedy: 'Rename one of the two' });
    }
  }
}
