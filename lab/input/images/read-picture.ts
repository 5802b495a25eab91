import { readBytes } from '../files/bytes';
import { decodeText } from '../files/decode-text';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { decodeBmp } from './bmp';
import { decodeAsciiPgm, decodeBinaryPgm } from './pgm';
import { decodePng } from './png';
import { damagedImage, type Raster } from './raster';

const UNREAD_FORMATS: [name: string, signature: RegExp][] = [
  ['JPEG', /^\xff\xd8\xff/],
  ['GIF', /^GIF8/],
  ['WebP', /^RIFF.{4}WEBP/s],
  ['TIFF', /^(II\*\0|MM\0\*)/],
  ['PBM, PPM or PAM', /^P[13467]\s/],
  ['SVG or XML', /^<(\?xml|svg)/],
  ['PDF', /^%PDF/],
];

/** An image, or else text. The content decides, because file names are often wrong. */
export function readPicture(file: string): Raster | string {
  const bytes = readBytes(file, LIMITS.imageBytes);
  const head = bytes.toString('latin1', 0, 16);
  if (head.startsWith('\x89PNG')) return decodePng(bytes, file);
  if (head.startsWith('BM')) return decodeBmp(bytes, file);
  if (/^P5[\s#]/.test(head)) return decodeBinaryPgm(bytes, file);
  const unread = UNREAD_FORMATS.find(([, signature]) => signature.test(head));
  if (unread) {
    const problem = `is in ${unread[0]} format, which cannot be read`;
    throw new InputError({ file, problem, remedy: 'Save it as PNG, PGM or BMP' });
  }
  if (/\.(png|bmp)$/i.test(file)) throw damagedImage(file, 'it starts as no PNG or BMP does');
  const text = decodeText(bytes, file);
  return /^\s*P2[\s#]/i.test(text) ? decodeAsciiPgm(text, file) : text;
}

export function readImage(file: string): Raster {
  const picture = readPicture(file);
  if (typeof picture !== 'string') return picture;
  throw new InputError({ file, problem: 'is not an image', remedy: 'Name a PGM, PNG or BMP file' });
}
