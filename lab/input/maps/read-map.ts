import { meanRaster } from '../images/raster';
import { readPicture } from '../images/read-picture';
import { checkHasFloor, roomWithoutShape, type FloorPlan } from './floor-plan';
import { gridFromImage } from './image-map';
import { isMovingAi, roomFromMovingAi } from './moving-ai';
import type { Unexplored } from './occupancy';
import { readRosMap } from './ros-map';
import { numberedLines, roomFromText } from './text-map';

/** Reads a map in any of the formats of docs/maps.md. */
export function readMap(file: string, unexplored?: Unexplored): FloorPlan {
  const picture = readPicture(file);
  if (typeof picture !== 'string') {
    const remedy = 'Paint the floor white and the walls dark, or set `negate` in a ROS map YAML';
    const room = roomWithoutShape(gridFromImage(meanRaster(picture), unexplored));
    return checkHasFloor({ room }, remedy, file);
  }
  if (/\.(ya?ml|json)$/i.test(file) || /^image *:/im.test(picture)) {
    return readRosMap(picture, file, unexplored);
  }
  const lines = numberedLines(picture, file);
  const room = isMovingAi(lines) ? roomFromMovingAi(lines, file) : roomFromText(lines, file);
  return checkHasFloor({ room }, 'Mark free cells with `.`', file);
}
