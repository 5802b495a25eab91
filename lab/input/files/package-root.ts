import { basename, dirname, join } from 'node:path';

const above = join(__dirname, '../../..');

/** A file of the installed package, whether this code runs from `dist` or from source. */
export function packageFile(...parts: string[]): string {
  return join(basename(above) === 'dist' ? dirname(above) : above, ...parts);
}
