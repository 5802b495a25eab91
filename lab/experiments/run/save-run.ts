import { writeTogether } from '../../input/files/atomic';
import { progress } from '../../input/progress';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import { scenarioText } from '../../input/scenario/scenario-text';
import type { Portrait } from '../../render/portrait';
import { resultPicture } from '../../render/result-picture';
import type { Measurement } from '../../runtime/measure';
import type { Setup } from '../../runtime/setup';

/** `.cjs` holds in a package of ES modules too. */
const BEHAVIOR_FILE = 'resolved-behavior.cjs';

export function saveRun(
  folder: string,
  { scenario, module }: Setup,
  result: Measurement,
  portrait?: Portrait,
  gif?: Uint8Array,
): void {
  progress('Writing the result and its picture');
  // A copy of a user's code lets the folder run when the original has changed or gone.
  const copy = module && isBehaviorPath(scenario.behavior) && { [BEHAVIOR_FILE]: module.code };
  const behavior = copy ? `./${BEHAVIOR_FILE}` : scenario.behavior;
  writeTogether(folder, {
    ...copy,
    ...(gif && { 'run.gif': gif }),
    'resolved-scenario.yaml': scenarioText({ ...scenario, behavior }),
    'result.png': resultPicture(result, portrait),
    'result.json': `${JSON.stringify(result)}\n`,
  });
}
