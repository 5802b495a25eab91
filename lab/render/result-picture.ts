import type { Field } from '../runtime/layout';
import type { Measurement } from '../runtime/measure';
import { panelsPng } from './panels';
import type { Portrait } from './portrait';

/** From the left: the portrait's panels, or else wanted, weights and built. */
export function resultPicture({ wanted, weights, built }: Measurement, portrait?: Portrait) {
  const shape = () => [marksAsField(wanted), weights, marksAsField(built)];
  return panelsPng(portrait ? Object.values(portrait) : shape());
}

export function predictionPicture(wanted: readonly string[], weights: Field): Uint8Array {
  return panelsPng([marksAsField(wanted), weights]);
}

export function marksAsField(rows: readonly string[]): Field {
  return rows.map((row) => Array.from(row, (mark) => (mark === '#' ? null : +(mark === 'o'))));
}
