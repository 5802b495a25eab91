import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { InputError } from '../../input/input-error';
import { sourcesOf } from '../../runtime/behaviors/bundle';

/**
 * Gives a function whose result changes whenever a behaviour, or a file that it imports, is saved.
 * It looks at paths when it is asked, as a watcher loses a file that an editor replaces.
 */
export function versionsOf(behaviors: readonly string[]): () => string {
  let files = behaviors;
  let listedAt: string | undefined;
  let problems: string[] = [];
  const list = (behavior: string) => {
    try {
      return sourcesOf(behavior);
    } catch (error) {
      problems.push(String(error));
      return [behavior, (error instanceof InputError && error.details.file) || behavior];
    }
  };
  return () => {
    const stamp = stampOf(files);
    // Code that does not bundle has no list of imports, and a new file may be what mends it.
    if (stamp !== listedAt || problems.length > 0) {
      [listedAt, problems] = [stamp, []];
      files = behaviors.flatMap(list);
    }
    return createHash('sha256')
      .update([stampOf(files), ...problems].join())
      .digest('hex');
  };
}

function stampOf(files: readonly string[]): string {
  const stamps = files.map((file) => {
    try {
      const { ino, size, ctimeMs } = statSync(file);
      return [ino, size, ctimeMs];
    } catch {
      return 'missing';
    }
  });
  return stamps.join();
}
