import { OPAQUE, type Raster } from '../images/raster';
import { InputError } from '../input-error';
import type { Drawing } from './drawing';

/** Paint lighter than this share of white counts as paper, if there is darker paint. */
const PAPER = 0.9;
/** An image whose edge is dark for at least this share has a dark background. */
const DARK_EDGE = 0.9;

/** The shape is what stands out from the background, be that transparent, light or dark. */
export function drawingFromImage(raster: Raster, file: string): Drawing {
  const { alpha } = raster;
  const hasCutOut = alpha !== undefined && alpha.some((opacity) => opacity < OPAQUE / 2);
  const drawing = hasCutOut ? paintedPart(raster, alpha) : contrastingPart(raster);
  if (drawing.ink.includes(1)) return drawing;
  const remedy = 'Draw the shape dark on white, or in any colour on a transparent background';
  throw new InputError({ file, problem: 'is blank', remedy });
}

function paintedPart({ width, height, levels, white }: Raster, alpha: Uint8Array): Drawing {
  // Relative to the strongest paint, so that a translucent logo is still seen.
  const strongest = alpha.reduce((most, opacity) => Math.max(most, opacity), 0);
  const painted = alpha.map((opacity) => (opacity > strongest / 2 ? 1 : 0));
  const coloured = painted.map((paint, at) => (levels[at] < PAPER * white ? paint : 0));
  return { width, height, ink: coloured.includes(1) ? coloured : painted };
}

function contrastingPart({ width, height, levels, white }: Raster): Drawing {
  const darkest = levels.reduce((least, level) => Math.min(least, level), white);
  const lightest = levels.reduce((most, level) => Math.max(most, level), 0);
  // Halfway between the two, so that yellow on white counts as much as black does.
  const middle = darkest === lightest ? white / 2 : (darkest + lightest) / 2;
  const dark = new Uint8Array(levels.length).map((_, at) => (levels[at] < middle ? 1 : 0));
  const drawing = { width, height, ink: dark };
  if (darkest === lightest || inkShareOfEdge(drawing) < DARK_EDGE) return drawing;
  return {
    width,
    height,
    ink: dark.map((ink) => 1 - ink),
    warnings: ["The shape's image has a dark edge, so its light part is taken as the shape."],
  };
}

function inkShareOfEdge({ width, height, ink }: Drawing): number {
  // A strip is all edge, and has no background to tell by.
  if (width < 3 || height < 3) return 0;
  let inked = 0;
  for (let x = 0; x < width; x++) inked += ink[x] + ink[(height - 1) * width + x];
  for (let y = 1; y < height - 1; y++) inked += ink[y * width] + ink[(y + 1) * width - 1];
  return inked / (2 * (width + height) - 4);
}
