import type { ParamValues } from '../../../../hal/behavior';
import { cellsOf } from '../../../../sim-world/groups';
import { isBehaviorPath } from '../../../input/scenario/behavior-name';
import type { Scenario } from '../../../input/scenario/schema';
import { startAmid } from './starts';

/** What is left out stays as it is. */
export interface Revision {
  readonly rows?: string[];
  readonly behavior?: string;
  readonly seed?: number;
  /** Whose `robots` and `params` these are, in a scenario with groups. */
  readonly group?: string;
  /** Null leaves the number to the compiler. */
  readonly robots?: number | null;
  readonly params?: ParamValues;
}

/** The scenario after a change on the page, less the keys that the change has made wrong. */
export function revised(scenario: Scenario, revision: Revision, opened: Scenario): Scenario {
  const {
    rows,
    behavior = scenario.behavior,
    seed = scenario.seed,
    group,
    robots,
    params,
  } = revision;
  const next = { ...structuredClone(scenario), behavior, seed };
  const owner = group !== undefined && next.groups ? next.groups[group] : next;
  if (robots !== undefined) owner.robots = robots ?? undefined;
  if (params !== undefined) owner.params = { ...owner.params, ...params };
  if (rows !== undefined) {
    if ('rows' in scenario.map) next.map = { rows };
    else next.shape = rows[0].includes('o') ? { rows } : undefined;
    // It would be built in place of the drawing.
    if (rows.some((row) => row.includes('o'))) delete next.harmonic;
    delete next.image;
  }
  const isOpened = behavior === opened.behavior;
  if (behavior !== scenario.behavior) {
    // These belong to the behaviour that was opened, and come back with it.
    const own: Partial<Scenario> = isOpened ? opened : {};
    Object.assign(next, { steps: own.steps, params: own.params ?? {}, image: undefined });
    // They may name its probes.
    if (isBehaviorPath(opened.behavior))
      [next.stopWhen, next.success] = [own.stopWhen, own.success];
  }
  // From the opened scenario, so that a start comes back when its wall is erased.
  const room = 'rows' in next.map ? next.map.rows : [];
  const suitsAnyBehavior = cellsOf(opened.start).length === 1;
  next.start = isOpened || suitsAnyBehavior ? startAmid(opened.start, room) : undefined;
  for (const [name, one] of Object.entries(next.groups ?? {})) {
    one.start = startAmid(opened.groups?.[name].start, room);
  }
  return next;
}
