import { resolve } from 'node:path';
import type { Recipe } from '../plan';

/** Where a sweep keeps a recipe as a resolved scenario, which later edits of the map cannot reach. */
export function scenarioFileOf(folder: string, { id }: Recipe): string {
  return resolve(folder, 'scenarios', `${id}.yaml`);
}

/** For a POSIX shell, in any folder. */
export function reproduceCommand(folder: string, recipe: Recipe, seed: number): string {
  const file = scenarioFileOf(folder, recipe);
  const quoted = /^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", `'\\''`)}'`;
  return `chladni run ${quoted} --seed ${seed}`;
}
