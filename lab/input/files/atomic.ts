import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../input-error';
import { errorCode, systemCause } from './system-error';

export type Content = string | Uint8Array;

/** Writes all of a file or none of it, and creates the folders on its way. */
export function writeAtomically(path: string, content: Content): void {
  writeTogether('', { [path]: content });
}

/**
 * Writes files by their paths from `folder`. None is replaced until all are whole on the disk, so
 * a full disk leaves no mix of old and new.
 */
export function writeTogether(folder: string, files: Readonly<Record<string, Content>>): void {
  const drafts: { path: string; target: string; draft: string }[] = [];
  try {
    for (const [name, content] of Object.entries(files)) {
      const path = join(folder, name);
      writing(path, () => {
        const old = replaceable(path);
        // Through a link, as any editor would write.
        const target = old ? fs.realpathSync(path) : resolve(path);
        const draft = join(dirname(target), `.${randomUUID()}.part`);
        makeFolder(dirname(target));
        drafts.push({ path, target, draft });
        // Unlike `writeSync`, this goes on after a short write, and so meets the disk's error.
        fs.writeFileSync(draft, content, { flag: 'wx', flush: true, mode: old?.mode });
        if (old) inherit(draft, old);
      });
    }
    for (const { path, draft, target } of drafts) writing(path, () => fs.renameSync(draft, target));
  } finally {
    for (const { draft } of drafts) if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** Says before long work that its files could not be written to `folder`. It creates nothing. */
export function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  while (!fs.existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  // With the slash, a file fails as not being a folder.
  writing(folder, () => fs.accessSync(`${nearest}/`, fs.constants.W_OK));
}

/** The file that is at `path` now, if any. Renaming over a device or a pipe would destroy it. */
export function replaceable(path: string): fs.Stats | undefined {
  const old = writing(path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (old === undefined || old.isFile()) return old;
  const problem = `cannot be written: it is ${old.isDirectory() ? 'a folder' : 'not a regular file'}`;
  throw new InputError({ file: path, problem, remedy: 'Move it away, or choose another place' });
}

/** Runs `work`, and explains what the system refuses. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new InputError({
      file: path,
      problem: `cannot be written: ${systemCause(error)}`,
      remedy: 'Choose a folder that you can write to and that has space',
    });
  }
}

function inherit(draft: string, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.chmodSync(draft, mode);
    fs.chownSync(draft, uid, gid);
  } catch {
    // Only root can give a file away, and some file systems have no owners or modes.
  }
}

/** Node's `recursive` option retries for ever where a folder exists but takes no new entries. */
function makeFolder(folder: string): void {
  if (fs.existsSync(folder) || folder === dirname(folder)) return;
  makeFolder(dirname(folder));
  try {
    fs.mkdirSync(folder);
  } catch (error) {
    // Another worker may have been first.
    if (errorCode(error) !== 'EEXIST') throw error;
  }
}
