import { showCount } from '../check/values';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';

/** An image as its decoder gives it, row by row from the top. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Samples to a pixel: grey, or red, green and blue. An even count ends with alpha. */
  readonly channels: number;
  readonly data: ArrayLike<number>;
  /** The largest value of a sample. */
  readonly white: number;
}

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

export function unreadImage(file: string, format: string): InputError {
  const problem = `is in ${format} format, which is not supported`;
  return new InputError({ file, problem, remedy: 'Save it as PNG, PGM or plain BMP' });
}

/** Runs a library's decoder, whose exceptions all mean that the file is damaged. */
export function decodeOrRefuse<Result>(file: string, decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, message } = error as Error & { code?: string };
    const endsEarly = code === 'ERR_OUT_OF_RANGE' || code === 'ERR_BUFFER_OUT_OF_BOUNDS';
    throw damagedImage(file, endsEarly ? 'it ends too early' : message.replace(/[^ -~]/g, '?'));
  }
}

/** A pixel's level is the mean of its red, green and blue. */
export function meanRaster(pixels: Pixels): Raster {
  const divisor = 3 * pixels.white > 0xffff ? 3 : 1;
  return rasterOf(pixels, (3 * pixels.white) / divisor, (red, green, blue) =>
    Math.round((red + green + blue) / divisor),
  );
}

/** The 8-bit grey that Nav2 gets from GraphicsMagick: Rec. 601's weights, in 1,024ths. */
export function weightedRaster(pixels: Pixels): Raster {
  return rasterOf(pixels, 0xff, (red, green, blue) =>
    Math.floor((0xff * (306 * red + 601 * green + 117 * blue)) / (1024 * pixels.white)),
  );
}

type LevelOf = (red: number, green: number, blue: number) => number;

function rasterOf(pixels: Pixels, white: number, levelOf: LevelOf): Raster {
  const { width, height, channels, data } = pixels;
  const levels = new Uint16Array(width * height);
  const alpha = channels % 2 === 0 ? new Uint8Array(levels.length) : undefined;
  const alphaScale = pixels.white < OPAQUE ? 256 / pixels.white : 256 / (pixels.white + 1);
  const step = channels < 3 ? 0 : 1;
  for (let at = 0, from = 0; at < levels.length; at++, from += channels) {
    levels[at] = levelOf(data[from], data[from + step], data[from + 2 * step]);
    if (alpha) alpha[at] = Math.min(OPAQUE, data[from + channels - 1] * alphaScale);
  }
  return { width, height, levels, white, alpha };
}
