import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { errorCode } from '../files/system-error';
import { checkImageSize, damagedImage, decodeOrRefuse, type Pixels } from './raster';

const SIGNATURE_BYTES = 8;
/** Length, type and checksum. */
const CHUNK_FRAME_BYTES = 12;
const MAX_CHUNKS = 100_000;
const MAX_PALETTE_BYTES = 3 * 256;
const SAMPLES_BY_COLOUR_TYPE: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/** The pixels of one pass: its first column and row, and its steps across and down. */
type Pass = readonly [x: number, y: number, stepX: number, stepY: number];
const SINGLE_PASS: Pass[] = [[0, 0, 1, 1]];
const INTERLACED_PASSES: Pass[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Chunk {
  readonly type: string;
  readonly data: Buffer;
}

export function decodePng(bytes: Buffer, file: string): Pixels {
  return decodeOrRefuse(file, () => {
    const { chunks, end } = splitChunks(bytes, file);
    const header = readHeader(chunks, file);
    checkImageSize(header.width, header.height, file);
    checkPixelData(chunks, pixelDataBytes(header), file);
    const isDeep = header.depth === 16;
    const image = PNG.sync.read(bytes.subarray(0, end), { skipRescale: isDeep });
    return { ...image, channels: 4, white: isDeep ? 0xffff : 0xff };
  });
}

/** Up to the closing chunk. Some programs append bytes after it, which pngjs would refuse. */
function splitChunks(bytes: Buffer, file: string): { chunks: Chunk[]; end: number } {
  const chunks: Chunk[] = [];
  let end = SIGNATURE_BYTES;
  while (chunks.at(-1)?.type !== 'IEND') {
    const start = end;
    end += CHUNK_FRAME_BYTES + bytes.readUInt32BE(start);
    if (end > bytes.length) throw damagedImage(file, 'it ends too early');
    if (chunks.length === MAX_CHUNKS) throw damagedImage(file, 'it has too many chunks');
    const type = bytes.toString('latin1', start + 4, start + 8);
    chunks.push({ type, data: bytes.subarray(start + 8, end - 4) });
  }
  return { chunks, end };
}

function readHeader(chunks: readonly Chunk[], file: string) {
  const [{ type, data }] = chunks;
  const samples = SAMPLES_BY_COLOUR_TYPE[data[9]];
  const ofType = (wanted: string) => chunks.filter((chunk) => chunk.type === wanted);
  // pngjs would obey a second header, whose size nobody has checked.
  if (type !== 'IHDR' || ofType('IHDR').length > 1 || !samples || !(data[8] <= 16)) {
    throw damagedImage(file, 'its header is not valid');
  }
  if (ofType('PLTE').reduce((sum, chunk) => sum + chunk.data.length, 0) > MAX_PALETTE_BYTES) {
    throw damagedImage(file, 'its palette is too long');
  }
  const passes = data[12] === 0 ? SINGLE_PASS : INTERLACED_PASSES;
  const [width, height] = [data.readUInt32BE(0), data.readUInt32BE(4)];
  return { width, height, depth: data[8], samples, passes };
}

function pixelDataBytes({ width, height, depth, samples, passes }: ReturnType<typeof readHeader>) {
  return passes.reduce((sum, [x, y, stepX, stepY]) => {
    const [columns, rows] = [Math.ceil((width - x) / stepX), Math.ceil((height - y) / stepY)];
    // Each row starts with a byte that names its filter.
    return columns > 0 ? sum + rows * (1 + Math.ceil((columns * samples * depth) / 8)) : sum;
  }, 0);
}

/** pngjs inflates an interlaced image without any bound, and does not notice missing rows. */
function checkPixelData(chunks: readonly Chunk[], expectedBytes: number, file: string): void {
  const packed = chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data);
  try {
    const { length } = inflateSync(Buffer.concat(packed), { maxOutputLength: expectedBytes });
    if (length === expectedBytes) return;
  } catch (error) {
    if (errorCode(error) !== 'ERR_BUFFER_TOO_LARGE') throw error;
  }
  throw damagedImage(file, 'its pixel data does not match the size in its header');
}
