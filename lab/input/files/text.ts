import { LIMITS } from '../limits';
import { readBytes } from './bytes';
import { decodeText } from './decode-text';

/** A text file, however it was saved, with `\n` line ends. */
export function readText(file: string, maxBytes: number = LIMITS.textBytes): string {
  return decodeText(readBytes(file, maxBytes), file);
}
