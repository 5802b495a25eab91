import {
  listOf,
  type FaultOptions,
  type Region,
  type Scope,
} from '../../../sim-world/fault-options';
import type { Grid } from '../../../sim-world/grid';

/** A region beside the map is valid, but an experiment with it would measure no fault at all. */
export function strayRegionWarnings(faults: FaultOptions, { width, height }: Grid): string[] {
  const isOutside = (region: Region) =>
    region.x >= width ||
    region.y >= height ||
    region.x + region.width <= 0 ||
    region.y + region.height <= 0;
  return Object.entries(faults).flatMap(([name, setting]) =>
    (typeof setting === 'number' ? [] : listOf<Scope>(setting)).flatMap(({ region }) =>
      region && isOutside(region)
        ? `the region of \`faults.${name}\` at [${region.x}, ${region.y}] lies outside the map of ` +
          `${width} × ${height} cells, so it has no effect`
        : [],
    ),
  );
}
