import { InputError } from '../input-error';

/** What the decoder puts in place of bytes that are not UTF-8. */
export const UNDECODABLE = '\uFFFD';

/**
 * UTF-8 or UTF-16 as a string with `\n` line ends and no byte-order mark. Bytes of a legacy code
 * page become `UNDECODABLE`: they do no harm in a comment, and the parsers refuse them elsewhere.
 */
export function decodeText(bytes: Uint8Array, file?: string): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) {
    const remedy = 'Check that it is the right file, and save it as plain UTF-8 text';
    throw new InputError({ file, problem: 'is not text in UTF-8 or UTF-16', remedy });
  }
  // Tools that add a mark do not always look for one first, and DOS ones end a file with Ctrl-Z.
  const unmarked = text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  return unmarked.endsWith('\x1a') ? unmarked.slice(0, -1) : unmarked;
}

/** Without a mark, the zero byte of a first ASCII character gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
