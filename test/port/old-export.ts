import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { folder } from '../support/files';

/** What the release that made the fixture gives for its scenario. */
export const OLD_DIGEST = '25dc21c65244e2c689a19971c735b63d';

/** Unpacks an export of the relay that speaks protocol 1, with its binaries for both chips. */
export function oldExport(name: string) {
  const path = join(folder, name);
  mkdirSync(path);
  execFileSync('tar', [
    '-xzf',
    join(__dirname, '../fixtures/exports/protocol-1.tar.gz'),
    '-C',
    path,
  ]);
  return { path, file: join(path, 'exported-scenario.yaml') };
}
