import type { Field } from '../runtime/layout';
import type { RunResult } from '../runtime/result';
import { panelsPng } from './panels';

/** From the left: wanted, weights, built. */
export function resultPicture({ wanted, weights, built }: RunResult): Uint8Array {
  return panelsPng([marksAsField(wanted), weights, marksAsField(built)]);
}

export function predictionPicture(wanted: readonly string[], weights: Field): Uint8Array {
  return panelsPng([marksAsField(wanted), weights]);
}

export function marksAsField(rows: readonly string[]): Field {
  return rows.map((row) => Array.from(row, (mark) => (mark === '#' ? null : +(mark === 'o'))));
}
