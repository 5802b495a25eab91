import { cellsOf } from '../../../../sim-world/groups';
import type { Scenario } from '../../../input/scenario/schema';
import type { Revision } from '../messages';

/** The scenario after a change on the page, less the keys that the change has made wrong. */
export function revised(scenario: Scenario, revision: Revision, opened: Scenario): Scenario {
  const { rows, behavior, robots, seed } = revision;
  const next = { ...scenario, seed: seed ?? scenario.seed };
  if (robots !== undefined) next.robots = robots ?? undefined;
  if (rows !== undefined) {
    if ('rows' in scenario.map) next.map = { rows };
    else next.shape = rows[0].includes('o') ? { rows } : undefined;
    const { start } = scenario;
    if (cellsOf(start).some(([x, y]) => rows[y][x] === '#')) delete next.start;
    // It would be built in place of the drawing.
    if (rows.some((row) => row.includes('o'))) delete next.harmonic;
    delete next.image;
  }
  if (behavior !== undefined && behavior !== scenario.behavior) {
    // These belong to the behaviour that was opened, and come back with it.
    const isOpened = behavior === opened.behavior;
    const { steps, params } = isOpened ? opened : { steps: undefined, params: {} };
    Object.assign(next, { behavior, steps, params, image: undefined });
    if (opened.start === 'scattered') next.start = isOpened ? 'scattered' : undefined;
  }
  return next;
}
