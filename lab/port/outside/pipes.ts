import { spawnSync } from 'node:child_process';
import { constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { WireError } from './wire';

const { O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK } = constants;

/** Named pipes, as those that `spawn` makes can be read only from the event loop. */
export function openPipes() {
  const folder = mkdtempSync(join(tmpdir(), 'chladni-robot-'));
  try {
    const [toRobot, fromRobot] = [join(folder, 'in'), join(folder, 'out')];
    if (spawnSync('mkfifo', [toRobot, fromRobot]).status !== 0) {
      throw new WireError('needs named pipes, and `mkfifo` made none');
    }
    const output = openSync(toRobot, O_RDWR | O_NONBLOCK);
    const input = openSync(fromRobot, O_RDONLY | O_NONBLOCK);
    return { input, output, theirs: [openSync(toRobot, O_RDONLY), openSync(fromRobot, O_WRONLY)] };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
