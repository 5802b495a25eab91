import { InputError } from '../input-error';
import { roomWithoutShape, type FloorPlan } from './floor-plan';

/** 0.15 / 0.05 is not quite 3, and must not reach into a fourth pixel. */
const ROUNDING_PIXELS = 1e-6;

/**
 * Lays cells of `cellSize` metres over a metric map, from its top left. A cell is free only if
 * every pixel that it touches is, so no wall vanishes. What lies beyond the image counts as wall.
 */
export function coarsen({ room, metresPerCell }: FloorPlan, cellSize: number): FloorPlan {
  if (metresPerCell === undefined) {
    throw new InputError({
      problem: 'needs a map with a scale in metres, and this map has none',
      remedy: "Leave it out, or use a ROS map YAML that gives the image's `resolution`",
    });
  }
  const pixelsPerCell = cellSize / metresPerCell;
  if (pixelsPerCell < 1 - ROUNDING_PIXELS) {
    throw new InputError({
      problem: `${cellSize} m is finer than the map's resolution`,
      remedy: `Give ${metresPerCell} or more`,
    });
  }
  const firstPixel = (cell: number) => Math.floor(cell * pixelsPerCell + ROUNDING_PIXELS);
  const endPixel = (cell: number) => Math.ceil((cell + 1) * pixelsPerCell - ROUNDING_PIXELS);
  const isClear = (x: number, y: number) => {
    const [left, right, bottom] = [firstPixel(x), endPixel(x), endPixel(y)];
    if (right > room.width || bottom > room.height) return false;
    for (let row = firstPixel(y); row < bottom; row++) {
      for (let column = left; column < right; column++) {
        if (room.free[row * room.width + column] === 0) return false;
      }
    }
    return true;
  };

  const width = Math.ceil((room.width - ROUNDING_PIXELS) / pixelsPerCell);
  const height = Math.ceil((room.height - ROUNDING_PIXELS) / pixelsPerCell);
  const free = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) free[y * width + x] = isClear(x, y) ? 1 : 0;
  }
  if (!free.includes(1)) {
    throw new InputError({
      problem: `no cell of ${cellSize} m fits between the walls`,
      remedy: `Give a smaller size in metres, down to ${metresPerCell}`,
    });
  }
  return {
    room: roomWithoutShape({ width, height, free }),
    metresPerCell: cellSize,
    original: { width: room.width, height: room.height, pixelsPerCell },
  };
}
