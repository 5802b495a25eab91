import { resolve } from 'node:path';
import type { Recipe } from '../recipe';

/** Where a sweep keeps a recipe as a resolved scenario, which later edits of the map cannot reach. */
export function scenarioFileOf(folder: string, { id }: Recipe): string {
  return resolve(folder, 'scenarios', `${id}.yaml`);
}

/** For a POSIX shell, in any folder. */
export function replayCommand(scenarioFile: string): string {
  const file = resolve(scenarioFile);
  return `chladni run ${/^[\w./+-]+$/.test(file) ? file : `'${file.replaceAll("'", `'\\''`)}'`}`;
}

export function reproduceCommand(folder: string, recipe: Recipe, seed: number): string {
  return `${replayCommand(scenarioFileOf(folder, recipe))} --seed ${seed}`;
}
