import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../input-error';
import { errorCode, systemCause } from './system-error';

/** Writes all of a file or none of it, and creates the folders on its way. */
export function writeAtomically(path: string, data: string | Uint8Array): void {
  const content =
    typeof data === 'string' ? data : Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  try {
    makeFolder(dirname(resolve(path)));
    writeFileAtomic.sync(path, content);
  } catch (error) {
    throw refusal(path, error);
  }
}

/** Says before long work that its files could not be written to `folder`. It creates nothing. */
export function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  try {
    // With the slash, a file fails as not being a folder.
    accessSync(`${nearest}/`, constants.W_OK);
  } catch (error) {
    throw refusal(folder, error);
  }
}

function refusal(path: string, error: unknown): unknown {
  if (errorCode(error) === undefined) return error;
  return new InputError({
    file: path,
    problem: `cannot be written: ${systemCause(error)}`,
    remedy: 'Choose a folder that you can write to and that has space',
  });
}

/** Node's `recursive` option retries for ever where a folder exists but takes no new entries. */
function makeFolder(folder: string): void {
  if (existsSync(folder) || folder === dirname(folder)) return;
  makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Another worker may have been first.
    if (errorCode(error) !== 'EEXIST') throw error;
  }
}
