import { InputError } from '../input-error';
import type { Room } from '../maps/room';

/** A shape at its own size, before it is fitted to a room. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** Row by row: 1 where the shape is. */
  readonly ink: Uint8Array;
  readonly warnings?: readonly string[];
}

/** The `o` cells of rows in the map format. */
export function drawingFromMarks({ width, height, shape }: Room, file?: string): Drawing {
  if (shape.includes(1)) return { width, height, ink: shape };
  const remedy = 'Draw the shape with `o`; both `.` and `#` are background';
  throw new InputError({ file, problem: 'marks no cell', remedy });
}
