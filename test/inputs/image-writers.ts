import { deflateSync } from 'node:zlib';
import { crc32 } from '../../hal/crc';

/** Rows of samples as they are stored: grey levels, palette indices or channels. */
type Samples = readonly (readonly number[])[];

function packBits(samples: readonly number[], depth: number): Buffer {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, '0')).join('');
  return Buffer.from((bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

export function pngChunk(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

const COLOUR_TYPES = {
  grey: [0, 1],
  rgb: [2, 3],
  palette: [3, 1],
  greyAlpha: [4, 2],
  rgba: [6, 4],
};

interface PngOptions {
  colours?: keyof typeof COLOUR_TYPES;
  depth?: number;
  chunks?: Buffer[];
  /** What the header claims, if it is not the size of the samples. */
  size?: [width: number, height: number];
  /** The samples are then the rows of the passes, in order. */
  interlaced?: boolean;
}

export function png(rows: Samples, options: PngOptions = {}): Buffer {
  const { colours = 'grey', depth = 8, chunks = [], interlaced = false } = options;
  const [colourType, channels] = COLOUR_TYPES[colours];
  const [width, height] = options.size ?? [rows[0].length / channels, rows.length];
  const header = Buffer.from([...Buffer.alloc(8), depth, colourType, 0, 0, Number(interlaced)]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const pixels = Buffer.concat(rows.flatMap((row) => [Buffer.of(0), packBits(row, depth)]));
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    pngChunk('IHDR', header),
    ...chunks,
    pngChunk('IDAT', deflateSync(pixels)),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

export function binaryPgm(rows: Samples, white = 255, lineEnd = '\n'): Buffer {
  const header = ['P5', '# saved by a test', `${rows[0].length} ${rows.length}`, white, ''];
  const pixels = packBits(rows.flat(), white > 255 ? 16 : 8);
  return Buffer.concat([Buffer.from(header.join(lineEnd)), pixels]);
}

export function asciiPgm(rows: Samples): string {
  const pixels = rows.map((row) => `${row.join(' ')}\n`).join('');
  return `P2\n# saved by a test\n${rows[0].length} ${rows.length} # size\n255\n${pixels}`;
}

/** `P1` to `P7`, from samples that are in range for it. A PAM has as many channels as `depth`. */
export function netpbm(format: number, rows: Samples, { white = 255, depth = 3 } = {}): Buffer {
  const isBitmap = format === 1 || format === 4;
  const [width, height] = [rows[0].length / ([3, 6, 7].includes(format) ? depth : 1), rows.length];
  const header =
    format === 7
      ? `WIDTH ${width}\nHEIGHT ${height}\nDEPTH ${depth}\nMAXVAL ${white}\nTUPLTYPE ANY\nENDHDR`
      : `${width} ${height}${isBitmap ? '' : ` ${white}`}`;
  const lines = rows.map((row) =>
    format < 4
      ? Buffer.from(`${row.join(isBitmap ? '' : ' ')}\n`)
      : packBits(row, isBitmap ? 1 : white > 255 ? 16 : 8),
  );
  return Buffer.concat([Buffer.from(`P${format}\n# saved by a test\n${header}\n`), ...lines]);
}

/** With OS/2's first header. */
export function os2Bmp(rows: Samples, bits: 8 | 24): Buffer {
  const greys = Array.from({ length: bits === 8 ? 256 : 0 }, (_, grey) => [grey, grey, grey]);
  const head = Buffer.concat([Buffer.from('BM'), Buffer.alloc(24), Buffer.from(greys.flat())]);
  head.writeUInt32LE(head.length, 10);
  [12, 0, rows[0].length, rows.length, 1, bits].forEach((word, at) =>
    head.writeUInt16LE(word, 14 + 2 * at),
  );
  const windows = bmp(rows, { bits });
  return Buffer.concat([head, windows.subarray(windows.readUInt32LE(10))]);
}

/** From grey levels. At 8 bits there is a palette; at 32 the fourth byte is 0. */
export function bmp(rows: Samples, { bits = 24, topDown = false, headerBytes = 40 } = {}): Buffer {
  const greys = Array.from({ length: bits === 8 ? 256 : 0 }, (_, grey) => [grey, grey, grey, 0]);
  const head = Buffer.concat([Buffer.alloc(14 + headerBytes), Buffer.from(greys.flat())]);
  head.write('BM');
  head.writeUInt32LE(head.length, 10);
  head.writeUInt32LE(headerBytes, 14);
  head.writeInt32LE(rows[0].length, 18);
  head.writeInt32LE(topDown ? -rows.length : rows.length, 22);
  head.writeUInt16LE(1, 26);
  head.writeUInt16LE(bits, 28);
  const lines = (topDown ? rows : rows.toReversed()).map((row) => {
    const bytes = row.flatMap((grey) => [grey, grey, grey, 0].slice(0, bits / 8));
    return Buffer.concat([Buffer.from(bytes)], 4 * Math.ceil(bytes.length / 4));
  });
  return Buffer.concat([head, ...lines]);
}
