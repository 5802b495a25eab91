import { shorten } from '../check/values';
import { checkImageSize, damagedImage, type Pixels } from './raster';

const MAX_LEVEL = 0xffff;
const MAX_SIDE = 2 ** 31;
const MAX_HEADER_BYTES = 2 ** 16;
const SURPLUS = 'it has more pixels than its header says';

/** Reads the numbers of a Netpbm file one by one, past blanks and comments. */
class NumberReader {
  /** Just after the last word read. */
  offset = 0;
  words = /#[^\r\n]*|[^\s#]+/g;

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
  const format = Number(reader.nextWord()?.[1]);
  const isBitmap = format === 1 || format === 4;
  const header =
    format === 7
      ? readPamHeader(reader)
      : {
          width: reader.next('its width', MAX_SIDE),
          height: reader.next('its height', MAX_SIDE),
          channels: format % 3 === 0 ? 3 : 1,
          white: isBitmap ? 1 : reader.next('its level of white', MAX_LEVEL),
        };
  checkImageSize(header.width, header.height, file);
  if (header.white === 0) throw reader.damaged('its level of white is 0');
  if (header.channels === 0) throw reader.damaged('its depth is 0');
  return { ...header, isBitmap, count: header.width * header.height * header.channels };
}

/** Its `TUPLTYPE` says no more than its depth does. */
function readPamHeader(reader: NumberReader) {
  const header = { width: 0, height: 0, channels: 0, white: 0 };
  for (let word; (word = reader.nextWord()) !== 'ENDHDR';) {
    if (word === undefined) throw reader.damaged('it ends too early');
    if (word === 'WIDTH') header.width = reader.next('its width', MAX_SIDE);
    if (word === 'HEIGHT') header.height = reader.next('its height', MAX_SIDE);
    if (word === 'DEPTH') header.channels = reader.next('its depth', 4);
    if (word === 'MAXVAL') header.white = reader.next('its level of white', MAX_LEVEL);
  }
  return header;
}

/** `P1` to `P3`, which are text throughout. */
export function decodeAsciiNetpbm(text: string, file: string): Pixels {
  const reader = new NumberReader(text, file);
  const { isBitmap, count, ...header } = readHeader(reader, file);
  // A bitmap needs no blanks between its digits, and its 1 is black.
  if (isBitmap) reader.words = /#[^\r\n]*|\S/g;
  const data = new Uint16Array(count);
  for (let at = 0; at < count; at++) data[at] = reader.next('a pixel', header.white) ^ +isBitmap;
  if (reader.nextWord() !== undefined) throw reader.damaged(SURPLUS);
  return { ...header, data };
}

/** `P4` to `P7`: a text header, then a bit, a byte or two bytes to a sample. */
export function decodeBinaryNetpbm(bytes: Buffer, file: string): Pixels {
  const head = bytes.toString('latin1', 0, MAX_HEADER_BYTES);
  const reader = new NumberReader(head, file);
  const { isBitmap, count, ...header } = readHeader(reader, file);
  const { width, height, white } = header;
  const bitmapRowBytes = Math.ceil(width / 8);
  const length = isBitmap ? bitmapRowBytes * height : count * (white > 0xff ? 2 : 1);

  // One blank ends the header, but editors write CRLF or a comment. The length tells which it is.
  const lineEnd = /^[ \t]*(#[^\r\n]*)?\r?\n/.exec(head.slice(reader.offset))?.[0].length ?? 1;
  const start = [reader.offset + lineEnd, reader.offset + 1].find(
    (offset) => offset + length <= bytes.length,
  );
  if (start === undefined) throw damagedImage(file, 'it ends too early');
  if (/[^\r\n ]/.test(bytes.toString('latin1', start + length))) throw damagedImage(file, SURPLUS);

  const data = new Uint16Array(count);
  for (let at = 0; at < count; at++) {
    if (isBitmap) {
      const [x, y] = [at % width, Math.floor(at / width)];
      data[at] = (~bytes[start + y * bitmapRowBytes + (x >> 3)] >> (7 - (x & 7))) & 1;
    } else data[at] = white > 0xff ? bytes.readUInt16BE(start + 2 * at) : bytes[start + at];
    if (data[at] > white) throw damagedImage(file, 'a pixel is brighter than its white');
  }
  return { ...header, data };
}
