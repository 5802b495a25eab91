import { closeSync, readSync, writeSync } from 'node:fs';
import { errorCode, systemCause } from '../../input/files/system-error';
import { WireError, type Wire } from './wire';

export const SILENCE_MS = 1000;
const FIRST_PAUSE_MS = 0.02;
const LONGEST_PAUSE_MS = 2;
const NEVER_SIGNALLED = new Int32Array(new SharedArrayBuffer(4));

/** Polls descriptors that do not block, as Node cannot give a blocking read a time limit. */
export class DescriptorWire implements Wire {
  private readonly buffer = Buffer.alloc(4096);

  constructor(
    private readonly input: number,
    private readonly output: number,
    private readonly onClose?: () => void,
  ) {}

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      const written = patiently(() => writeSync(this.output, bytes, at));
      if (written === undefined) throw new WireError('takes no more bytes');
      at += written;
    }
  }

  read(silenceMs = SILENCE_MS): Uint8Array {
    const length = patiently(() => readSync(this.input, this.buffer), silenceMs);
    if (length === 0) throw new WireError('has ended, crashed or been unplugged');
    return this.buffer.subarray(0, length ?? 0);
  }

  close(): void {
    for (const descriptor of new Set([this.input, this.output])) closeSync(descriptor);
    this.onClose?.();
  }

  /** Waits until the other side has closed its end, unless that is silent for a second. */
  awaitEnd(): void {
    while (patiently(() => readSync(this.input, this.buffer)));
  }
}

/** Counts pauses, not the clock, so that a suspended or starved process blames no robot. */
function patiently(attempt: () => number, silenceMs = SILENCE_MS): number | undefined {
  for (let waited = 0, pause = FIRST_PAUSE_MS; waited < silenceMs; waited += pause) {
    try {
      return attempt();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw new WireError(`is cut off: ${systemCause(error)}`);
    }
    Atomics.wait(NEVER_SIGNALLED, 0, 0, pause);
    pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
  }
  return undefined;
}
