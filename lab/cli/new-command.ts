import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { writeTogether } from '../input/files/atomic';
import { InputError } from '../input/input-error';
import { packageFile } from '../input/files/package-root';
import { shellWord } from './shell-word';

const STARTER = packageFile('examples', 'behaviors', 'starter');

export function addNewCommand(program: Command): void {
  program
    .command('new')
    .description('write a commented behaviour, with a scenario that runs and a test')
    .argument('<dir>', 'a folder, which is made if need be')
    .action((folder: string) => {
      const names = copyStarter(folder);
      console.log(`Wrote ${names.join(', ')} in ${folder}.`);
      console.log(`Run it with: chladni run ${shellWord(join(folder, 'scenario.yaml'))}`);
    });
}

function copyStarter(folder: string): string[] {
  const names = readdirSync(STARTER).sort();
  const taken = names.map((name) => join(folder, name)).find(exists);
  if (taken !== undefined) {
    const remedy = 'Choose another folder; nothing was written';
    throw new InputError({ file: taken, problem: 'exists already', remedy });
  }
  const files = names.map((name) => [name, readFileSync(join(STARTER, name))]);
  writeTogether(folder, Object.fromEntries(files));
  return names;
}

/** A link counts even if it leads nowhere. */
function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    // If the path is unusable, writing to it will say why.
    return false;
  }
}
