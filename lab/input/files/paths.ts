import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** Where a path that was written in a file leads, also if it has `~/` or Windows' backslashes. */
export function pathFrom(baseDir: string, written: string): string {
  const place = (path: string) => {
    if (path.startsWith('~/')) return join(homedir(), path.slice(2));
    return isAbsolute(path) ? path : join(baseDir, path);
  };
  const literal = place(written);
  return existsSync(literal) ? literal : place(written.trim().replaceAll('\\', '/'));
}
