import { decode } from 'bmp-ts';
import { checkImageSize, damagedImage, decodeOrRefuse, rasterFromRgba } from './raster';
import type { Raster } from './raster';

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
const UNCOMPRESSED = 0;
const RUN_LENGTH_CODES = [1, 2];
const BIT_MASK_CODES = [3, 6];
const DEFAULT_MASKS: Record<number, number[] | undefined> = {
  16: [0x7c00, 0x03e0, 0x001f],
  32: [0xff0000, 0xff00, 0xff],
};

export function decodeBmp(bytes: Buffer, file: string): Raster {
  return decodeOrRefuse(file, () => {
    checkHeader(bytes, file);
    const raster = rasterFromRgba(decode(withDefaultMasks(bytes), { toRGBA: true }), 8);
    // Both the decoder and many programs leave an unused alpha byte at 0.
    return raster.alpha.some((alpha) => alpha > 0) ? raster : { ...raster, alpha: undefined };
  });
}

function checkHeader(bytes: Buffer, file: string): void {
  const field = (name: keyof typeof AT) => bytes.readUInt32LE(AT[name]);
  const compression = field('compression');
  const isKnown = [UNCOMPRESSED, ...RUN_LENGTH_CODES, ...BIT_MASK_CODES].includes(compression);
  if (field('headerBytes') < PLAIN_HEADER_BYTES || !isKnown || field('colours') > 256) {
    throw damagedImage(file, 'its header is not that of a Windows bitmap');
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
