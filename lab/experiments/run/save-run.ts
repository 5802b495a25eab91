import type { Portrait } from '../../render/portrait';
import type { ModuleSetup } from '../../runtime/behaviors/setup';
import { writeTogether } from '../../input/files/atomic';
import { panelsPng } from '../../render/panels';
import { resultPicture } from '../../render/result-picture';
import { scenarioText } from '../../input/scenario/scenario-text';
import { isBuiltIn } from '../../runtime/behaviors/built-in';
import type { RunResult } from '../../runtime/result';

/** `.cjs` holds in a package of ES modules too. */
const BEHAVIOR_FILE = 'resolved-behavior.cjs';

export function saveRun(
  folder: string,
  setup: ModuleSetup,
  result: RunResult,
  portrait?: Portrait,
): void {
  const { scenario, module } = setup;
  // A copy of a user's code lets the folder run when the original has changed or gone.
  const copy = module && !isBuiltIn(scenario.behavior) && { [BEHAVIOR_FILE]: module.code };
  const behavior = copy ? `./${BEHAVIOR_FILE}` : scenario.behavior;
  writeTogether(folder, {
    ...copy,
    'resolved-scenario.yaml': scenarioText({ ...scenario, behavior }),
    'result.png': portrait ? portraitPicture(portrait) : resultPicture(result),
    'result.json': `${JSON.stringify(result)}\n`,
  });
}

function portraitPicture(portrait: Portrait): Uint8Array {
  const blank = (value: number | null) => (Number.isNaN(value) ? 0 : value);
  return panelsPng(Object.values(portrait).map((field) => field.map((row) => row.map(blank))));
}
