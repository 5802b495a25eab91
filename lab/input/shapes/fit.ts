import type { Grid } from '../../../sim-world/grid';
import { showCells } from '../check/values';
import { InputError } from '../input-error';
import { countOnes, type FloorPlan } from '../maps/floor-plan';
import type { Room } from '../maps/room';
import type { Drawing } from './drawing';

const ROUNDING = 1e-9;

/** Where a drawing's top left corner lies, in cells, and how large it is drawn. */
export interface Placement {
  readonly left: number;
  readonly top: number;
  readonly pixelsAcrossCell: number;
  readonly pixelsDownCell: number;
}

/** A drawing with the size of the map, or of the map's image, was drawn over it. */
export function overlayPlacement(drawing: Drawing, plan: FloorPlan): Placement | undefined {
  const { width, height } = plan.room;
  const match = [{ width, height, pixelsPerCell: 1 }, plan.original].find(
    (size) => size?.width === drawing.width && size.height === drawing.height,
  );
  if (match === undefined) return undefined;
  const { pixelsPerCell } = match;
  return { left: 0, top: 0, pixelsAcrossCell: pixelsPerCell, pixelsDownCell: pixelsPerCell };
}

/** As large as the bounding box of the free cells allows, centred, with its margins. */
export function scaledPlacement(drawing: Drawing, { width, height, free }: Grid): Placement {
  let [left, right, top, bottom] = [width, 0, height, 0];
  for (let y = 0; y < height; y++) {
    const row = free.subarray(y * width, (y + 1) * width);
    if (!row.includes(1)) continue;
    [left, right] = [Math.min(left, row.indexOf(1)), Math.max(right, row.lastIndexOf(1) + 1)];
    [top, bottom] = [Math.min(top, y), y + 1];
  }
  const [across, down] = [drawing.width / (right - left), drawing.height / (bottom - top)];
  // A line has no aspect to keep, so one row is stretched along all of it.
  if (height === 1 && drawing.height === 1) {
    return { left, top, pixelsAcrossCell: across, pixelsDownCell: down };
  }
  const pixelsPerCell = Math.max(across, down);
  // Whole cells of offset keep the edges of a drawing that is scaled by a whole factor sharp.
  const margin = (cells: number, pixels: number) =>
    Math.floor((cells - pixels / pixelsPerCell) / 2 + ROUNDING);
  return {
    left: left + margin(right - left, drawing.width),
    top: top + margin(bottom - top, drawing.height),
    pixelsAcrossCell: pixelsPerCell,
    pixelsDownCell: pixelsPerCell,
  };
}

/** The room with the drawing as its shape: the free cells that are at least half covered. */
export function drawInto(room: Room, drawing: Drawing, placement: Placement) {
  const { width, height, free } = room;
  const shape = new Uint8Array(free.length);
  let onWalls = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (coverage(drawing, placement, x, y) < 0.5 - ROUNDING) continue;
      if (free[y * width + x] === 1) shape[y * width + x] = 1;
      else onWalls++;
    }
  }
  const kept = countOnes(shape);
  if (kept === 0) throw nothingLeft(onWalls);
  const warning = `Dropped ${showCells(onWalls)} of the shape that fell on walls, leaving ${kept}.`;
  return { room: { width, height, free, shape }, warnings: onWalls > 0 ? [warning] : [] };
}

function coverage({ width, height, ink }: Drawing, placement: Placement, x: number, y: number) {
  const { pixelsAcrossCell: across, pixelsDownCell: down } = placement;
  const left = (x - placement.left) * across;
  const top = (y - placement.top) * down;
  const right = Math.min(left + across, width);
  const bottom = Math.min(top + down, height);
  let area = 0;
  for (let row = Math.max(Math.floor(top), 0); row < bottom; row++) {
    const rowShare = Math.min(row + 1, bottom) - Math.max(row, top);
    for (let column = Math.max(Math.floor(left), 0); column < right; column++) {
      const columnShare = Math.min(column + 1, right) - Math.max(column, left);
      area += ink[row * width + column] * rowShare * columnShare;
    }
  }
  return area / (across * down);
}

function nothingLeft(onWalls: number): InputError {
  return new InputError(
    onWalls > 0
      ? { problem: 'falls wholly on walls', remedy: "Draw it at the map's size, on free cells" }
      : {
          problem: 'is too thin to cover half of any cell in this room',
          remedy: 'Draw it bolder or with less margin, or use a map with more cells',
        },
  );
}
