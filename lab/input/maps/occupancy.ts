import type { Grid } from '../../../sim-world/grid';
import { OPAQUE, type Raster } from '../images/raster';

/** How ROS's map server turns a pixel into an occupancy. */
export interface OccupancyRules {
  readonly mode: 'trinary' | 'scale' | 'raw';
  readonly negate: boolean;
  readonly occupied_thresh: number;
  readonly free_thresh: number;
}

/** What ROS's map saver writes. With it the grey of unexplored space, 205, is just not free. */
export const USUAL_RULES: OccupancyRules = {
  mode: 'trinary',
  negate: false,
  occupied_thresh: 0.65,
  free_thresh: 0.196,
};

/** A cell is free where the occupancy is 0. Occupied, partly occupied and unknown are walls. */
export function gridByOccupancy(raster: Raster, rules: OccupancyRules): Grid {
  const { width, height, levels, white, alpha } = raster;
  const freeByLevel = Uint8Array.from({ length: white + 1 }, (_, level) =>
    isFreeLevel(level, white, rules) ? 1 : 0,
  );
  const free = new Uint8Array(levels.length);
  for (let at = 0; at < free.length; at++) {
    // Averaging alpha in, as ROS has done in trinary mode, would make unexplored space free as
    // soon as an editor adds an opaque alpha channel. So scale mode's rule serves for both.
    const isUnknown = alpha !== undefined && alpha[at] < OPAQUE && rules.mode !== 'raw';
    free[at] = isUnknown ? 0 : freeByLevel[levels[at]];
  }
  return { width, height, free };
}

function isFreeLevel(level: number, white: number, rules: OccupancyRules): boolean {
  const { mode, negate, occupied_thresh: occupiedAbove, free_thresh: freeBelow } = rules;
  if (mode === 'raw') return Math.round((255 * level) / white) === 0;
  const occupancy = (negate ? level : white - level) / white;
  if (occupancy > occupiedAbove) return false;
  if (occupancy < freeBelow) return true;
  return mode === 'scale' && (100 * (occupancy - freeBelow)) / (occupiedAbove - freeBelow) <= 0.5;
}
