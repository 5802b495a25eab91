import { join } from 'node:path';
import type { Portrait } from '../../render/portrait';
import type { ModuleSetup } from '../../runtime/behaviors/setup';
import { writeAtomically } from '../../input/files/atomic';
import { panelsPng } from '../../render/panels';
import { resultPicture } from '../../render/result-picture';
import { scenarioText } from '../../input/scenario/scenario-text';
import type { Scenario } from '../../input/scenario/schema';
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
  const scenario = withBehaviorIn(folder, setup);
  const picture = portrait ? portraitPicture(portrait) : resultPicture(result);
  writeAtomically(join(folder, 'resolved-scenario.yaml'), scenarioText(scenario));
  writeAtomically(join(folder, 'result.png'), picture);
  writeAtomically(join(folder, 'result.json'), `${JSON.stringify(result)}\n`);
}

/** Copies a user's code, so that the folder still runs when that has changed or gone. */
function withBehaviorIn(folder: string, { scenario, module }: ModuleSetup): Scenario {
  if (module === undefined || isBuiltIn(scenario.behavior)) return scenario;
  writeAtomically(join(folder, BEHAVIOR_FILE), module.code);
  return { ...scenario, behavior: `./${BEHAVIOR_FILE}` };
}

function portraitPicture(portrait: Portrait): Uint8Array {
  const blank = (value: number | null) => (Number.isNaN(value) ? 0 : value);
  return panelsPng(Object.values(portrait).map((field) => field.map((row) => row.map(blank))));
}
