import * as z from 'zod';
import { check } from '../check/check';
import { onBehalfOf } from '../check/source';
import { coarsen } from './coarsen';
import { keepConnected, pocketWarnings } from './connected';
import { countOnes } from './floor-plan';
import { readMap } from './read-map';
import { roomToRows } from './room';

export interface MapReport {
  width: number;
  height: number;
  /** Free cells before the unreachable ones are dropped. */
  free: number;
  reachable: number;
  /** Cells that the map marks as the shape. */
  shape: number;
  /** In metres, if the map has a scale. */
  cellSize?: number;
  /** With unreachable cells as walls. */
  rows: string[];
  warnings: string[];
}

const FLAG = '--cell-size';
const flagSchema = z.object({ [FLAG]: z.number().positive().optional() });

/** A map as a scenario without a `start` would get it. */
export function inspectMap(file: string, cellSize?: number | string): MapReport {
  const metres = check(flagSchema, { [FLAG]: cellSize })[FLAG];
  const fine = readMap(file);
  const plan = metres ? onBehalfOf({ file }, [FLAG], () => coarsen(fine, metres)) : fine;
  const connected = keepConnected(plan.room);
  const { room, strandedShapeCell } = connected;
  const warnings = pocketWarnings(connected);
  if (strandedShapeCell) {
    const cell = strandedShapeCell.join(', ');
    warnings.push(`The shape's cell [${cell}] is cut off from the rest; a run would refuse this.`);
  }
  return {
    width: room.width,
    height: room.height,
    free: countOnes(plan.room.free),
    reachable: countOnes(room.free),
    shape: countOnes(room.shape),
    cellSize: plan.metresPerCell,
    rows: roomToRows(room),
    warnings,
  };
}
