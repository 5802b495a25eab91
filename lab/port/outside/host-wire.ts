import { spawn } from 'node:child_process';
import { accessSync, closeSync, constants } from 'node:fs';
import { resolve } from 'node:path';
import { systemCause } from '../../input/files/system-error';
import { DescriptorWire } from './descriptor-wire';
import { openPipes } from './pipes';
import { WireError, type Wire } from './wire';

/** Starts a program that speaks the protocol on its standard input and output. */
export function hostWire(program: string): Wire {
  try {
    accessSync(program, constants.X_OK);
  } catch (error) {
    throw new WireError(`cannot be run: ${systemCause(error)}`);
  }
  const { input, output, theirs } = openPipes();
  // Detached, so that Ctrl-C leaves it alive for the snapshot. It ends with its input.
  const child = spawn(resolve(program), { stdio: [...theirs, 'inherit'], detached: true });
  // A failure to start shows as the end of its output.
  child.on('error', () => undefined).unref();
  theirs.forEach((descriptor) => closeSync(descriptor));
  return new DescriptorWire(input, output, () => child.pid !== undefined && child.kill('SIGKILL'));
}
