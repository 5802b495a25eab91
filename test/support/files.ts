import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError, type InputProblem } from '../../lab/input/input-error';

/** Each test file has a scratch folder of its own. */
export const folder = realpathSync(mkdtempSync(join(tmpdir(), 'chladni-test-')));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes a file into the scratch folder and returns its path. */
export function save(name: string, content: string | Uint8Array, mode?: number): string {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, { mode });
  return file;
}

/** The details of the `InputError` that `work` must throw. */
export function refusal(work: () => unknown): InputProblem {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error.details;
    throw error;
  }
  throw new Error('The input was accepted.');
}
