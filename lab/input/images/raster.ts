import { showCount } from '../check/values';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';

/** An image reduced to what maps and shapes need, row by row from the top. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  /** From 0 for black to `white`. Whole numbers keep comparisons with a threshold exact. */
  readonly levels: Uint16Array;
  readonly white: number;
  /** From 0 for transparent to `OPAQUE`. Left out if the format has none. */
  readonly alpha?: Uint8Array;
}

export const OPAQUE = 255;

/** Call it with the header's figures, before decoding. */
export function checkImageSize(width: number, height: number, file: string): void {
  if (width < 1 || height < 1) throw damagedImage(file, `its size is ${width} × ${height}`);
  if (width * height <= LIMITS.imagePixels && height <= LIMITS.mapRows) return;
  const limits = `${showCount(LIMITS.imagePixels)} pixels and ${showCount(LIMITS.mapRows)} rows`;
  throw new InputError({
    file,
    problem: `has ${width} × ${height} pixels, above the limit of ${limits}`,
    remedy: 'Crop it or scale it down',
  });
}

export function damagedImage(file: string, cause: string, line?: number): InputError {
  const remedy = 'Copy it again, or export it again from an image editor';
  return new InputError({ file, line, problem: `is a damaged image: ${cause}`, remedy });
}

/** Runs a library's decoder, whose exceptions all mean that the file is damaged. */
export function decodeOrRefuse<Result>(file: string, decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    const endsEarly = code === 'ERR_OUT_OF_RANGE' || code === 'ERR_BUFFER_OUT_OF_BOUNDS';
    throw damagedImage(file, endsEarly ? 'it ends too early' : message.replace(/[^ -~]/g, '?'));
  }
}

/** A pixel's level is the plain mean of its red, green and blue, as in ROS. */
export function rasterFromRgba(
  { width, height, data }: { width: number; height: number; data: ArrayLike<number> },
  bitsPerSample: 8 | 16,
): Required<Raster> {
  const levels = new Uint16Array(width * height);
  const alpha = new Uint8Array(width * height);
  const isDeep = bitsPerSample === 16;
  for (let at = 0; at < levels.length; at++) {
    const sum = data[4 * at] + data[4 * at + 1] + data[4 * at + 2];
    levels[at] = isDeep ? Math.round(sum / 3) : sum;
    alpha[at] = data[4 * at + 3] >> (bitsPerSample - 8);
  }
  return { width, height, levels, white: isDeep ? 0xffff : 3 * 0xff, alpha };
}
