import { meanRaster } from '../images/raster';
import { readPicture } from '../images/read-picture';
import { numberedLines, roomFromText } from '../maps/text-map';
import { drawingFromMarks, type Drawing } from './drawing';
import { drawingFromImage } from './image-shape';

/** Reads a shape from an image or from text in the map format. */
export function readShape(file: string): Drawing {
  const picture = readPicture(file);
  if (typeof picture !== 'string') return drawingFromImage(meanRaster(picture), file);
  return drawingFromMarks(roomFromText(numberedLines(picture, file), file), file);
}
