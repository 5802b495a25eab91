import { decode } from 'bmp-ts';
import { checkImageSize, damagedImage, decodeOrRefuse, unreadImage, type Pixels } from './raster';

/** Byte offsets of the header's fields. */
const AT = {
  pixelOffset: 10,
  headerBytes: 14,
  width: 18,
  height: 22,
  bitsPerPixel: 28,
  compression: 30,
  pixelBytes: 34,
  colours: 46,
  masks: 54,
} as const;

const PLAIN_HEADER_BYTES = 40;
const OS2_HEADER_BYTES = [12, 16, 64];
const MAX_COLOURS = 256;
const UNCOMPRESSED = 0;
const RUN_LENGTH_CODES = [1, 2];
const BIT_MASK_CODES = [3, 6];
const DEFAULT_MASKS: Record<number, number[] | undefined> = {
  16: [0x7c00, 0x03e0, 0x001f],
  32: [0xff0000, 0xff00, 0xff],
};

export function decodeBmp(original: Buffer, file: string): Pixels {
  return decodeOrRefuse(file, () => {
    const bytes = withWindowsHeader(original, file);
    checkHeader(bytes, file);
    const { width, height, data } = decode(withDefaultMasks(bytes), { toRGBA: true });
    // Both the decoder and many programs leave an unused alpha byte at 0.
    if (!data.some((alpha, at) => at % 4 === 3 && alpha > 0)) {
      for (let at = 3; at < data.length; at += 4) data[at] = 0xff;
    }
    return { width, height, channels: 4, data, white: 0xff };
  });
}

/** The decoder does not know OS/2's headers. The first has 16-bit sizes and 3-byte colours. */
function withWindowsHeader(bytes: Buffer, file: string): Buffer {
  const headerBytes = bytes.readUInt32LE(AT.headerBytes);
  if (!OS2_HEADER_BYTES.includes(headerBytes)) return bytes;
  const [paletteAt, pixelsAt] = [AT.headerBytes + headerBytes, bytes.readUInt32LE(AT.pixelOffset)];
  const head = Buffer.alloc(AT.masks + 4 * MAX_COLOURS);
  bytes.copy(head, 0, 0, Math.min(paletteAt, AT.masks));
  head.writeUInt32LE(head.length, AT.pixelOffset);
  head.writeUInt32LE(PLAIN_HEADER_BYTES, AT.headerBytes);
  const isFirst = headerBytes === OS2_HEADER_BYTES[0];
  if (isFirst) {
    head.writeUInt32LE(bytes.readUInt16LE(AT.width), AT.width);
    head.writeUInt32LE(bytes.readUInt16LE(AT.width + 2), AT.height);
    head.writeUInt16LE(bytes.readUInt16LE(AT.width + 6), AT.bitsPerPixel);
  }
  if (head.readUInt32LE(AT.compression) > 2) throw unreadImage(file, 'a compressed OS/2 BMP');
  for (let colour = 0; colour < MAX_COLOURS; colour++) {
    const from = paletteAt + (isFirst ? 3 : 4) * colour;
    if (from < pixelsAt) head.set(bytes.subarray(from, from + 3), AT.masks + 4 * colour);
  }
  return Buffer.concat([head, bytes.subarray(pixelsAt)]);
}

function checkHeader(bytes: Buffer, file: string): void {
  const field = (name: keyof typeof AT) => bytes.readUInt32LE(AT[name]);
  const compression = field('compression');
  if (field('headerBytes') < PLAIN_HEADER_BYTES || field('colours') > MAX_COLOURS) {
    throw damagedImage(file, 'its header is not that of a bitmap');
  }
  if (![UNCOMPRESSED, ...RUN_LENGTH_CODES, ...BIT_MASK_CODES].includes(compression)) {
    throw unreadImage(file, 'a compressed BMP');
  }
  // A negative height means that the top row comes first.
  checkImageSize(bytes.readInt32LE(AT.width), Math.abs(bytes.readInt32LE(AT.height)), file);
  // The decoder would fill in what a run-length coded file lacks.
  const end = field('pixelOffset') + field('pixelBytes');
  if (RUN_LENGTH_CODES.includes(compression) && end > bytes.length) {
    throw damagedImage(file, 'it ends too early');
  }
}

/** The masks of a long header mean nothing in an uncompressed file, but the decoder uses them. */
function withDefaultMasks(bytes: Buffer): Buffer {
  const masks = DEFAULT_MASKS[bytes.readUInt16LE(AT.bitsPerPixel)];
  const hasMasks = bytes.readUInt32LE(AT.headerBytes) > PLAIN_HEADER_BYTES;
  if (!masks || !hasMasks || bytes.readUInt32LE(AT.compression) !== UNCOMPRESSED) return bytes;
  const copy = Buffer.from(bytes);
  masks.forEach((mask, at) => copy.writeUInt32LE(mask, AT.masks + 4 * at));
  return copy;
}
