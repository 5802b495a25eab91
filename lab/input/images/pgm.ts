import { shorten } from '../check/values';
import { checkImageSize, damagedImage, type Raster } from './raster';

const MAX_LEVEL = 0xffff;

/** Reads the numbers of a PGM file one by one, past blanks and comments. */
class NumberReader {
  /** Just after the last word read. */
  offset = 0;
  private readonly words = /#[^\r\n]*|[^\s#]+/g;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  nextWord(): string | undefined {
    this.words.lastIndex = this.offset;
    for (let match; (match = this.words.exec(this.text));) {
      this.offset = this.words.lastIndex;
      if (match[0][0] !== '#') return match[0];
    }
    return undefined;
  }

  next(meaning: string, max: number): number {
    const word = this.nextWord();
    if (word === undefined) throw this.damaged('it ends too early');
    if (/^\d+$/.test(word) && Number(word) <= max) return Number(word);
    const shown = shorten(word).replace(/[^!-~]/g, '?');
    throw this.damaged(`${meaning} is \`${shown}\`, not a whole number up to ${max}`);
  }

  damaged(cause: string) {
    let line = 1;
    for (let at = 0; at < this.offset; at++) if (this.text[at] === '\n') line++;
    return damagedImage(this.file, cause, line);
  }
}

function readHeader(reader: NumberReader, file: string) {
  // The name of the format, by which the caller has chosen the decoder.
  reader.nextWord();
  const width = reader.next('its width', 2 ** 31);
  const height = reader.next('its height', 2 ** 31);
  checkImageSize(width, height, file);
  const white = reader.next('its level of white', MAX_LEVEL);
  if (white === 0) throw reader.damaged('its level of white is 0');
  return { width, height, white };
}

/** The `P2` form, which is text throughout. */
export function decodeAsciiPgm(text: string, file: string): Raster {
  const reader = new NumberReader(text, file);
  const header = readHeader(reader, file);
  const levels = new Uint16Array(header.width * header.height);
  for (let at = 0; at < levels.length; at++) levels[at] = reader.next('a pixel', header.white);
  if (reader.nextWord() !== undefined) throw reader.damaged(SURPLUS);
  return { ...header, levels };
}

const SURPLUS = 'it has more pixels than its header says';
const MAX_HEADER_BYTES = 2 ** 16;

/** The `P5` form: a text header, then one or two bytes to a pixel. */
export function decodeBinaryPgm(bytes: Buffer, file: string): Raster {
  const head = bytes.toString('latin1', 0, MAX_HEADER_BYTES);
  const reader = new NumberReader(head, file);
  const header = readHeader(reader, file);
  const count = header.width * header.height;
  const size = header.white > 0xff ? 2 : 1;

  // One blank ends the header, but editors write CRLF or a comment. The length tells which it is.
  const lineEnd = /^[ \t]*(#[^\r\n]*)?\r?\n/.exec(head.slice(reader.offset))?.[0].length ?? 1;
  const start = [reader.offset + lineEnd, reader.offset + 1].find(
    (offset) => offset + count * size <= bytes.length,
  );
  if (start === undefined) throw damagedImage(file, 'it ends too early');
  if (/[^\r\n ]/.test(bytes.toString('latin1', start + count * size))) {
    throw damagedImage(file, SURPLUS);
  }

  const levels = new Uint16Array(count);
  for (let at = 0; at < count; at++) {
    levels[at] = size === 1 ? bytes[start + at] : bytes.readUInt16BE(start + 2 * at);
    if (levels[at] > header.white) throw damagedImage(file, 'a pixel is brighter than its white');
  }
  return { ...header, levels };
}
