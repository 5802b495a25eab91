import type { Color } from './colors';

/** RGBA pixels, white at first. */
export class Canvas {
  readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8Array(4 * width * height).fill(255);
  }

  /** Whole pixels, all inside the canvas. */
  fill(left: number, top: number, width: number, height: number, color: Color): void {
    for (let y = top; y < top + height; y++) {
      for (let at = 4 * (y * this.width + left), x = 0; x < 4 * width; x++) {
        if (x % 4 < 3) this.pixels[at + x] = color[x % 4];
      }
    }
  }
}
