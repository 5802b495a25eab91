import type { Point } from '../../sim-world/grid';
import type { OutsideReport } from '../port/outside/report';
import type { Field } from './layout';

export const RESULT_VERSION = 1;

/** How a run ended. Everything but `wanted` and `predictedIou` is read from the robots. */
export interface RunResult {
  readonly version: typeof RESULT_VERSION;
  readonly behavior: string;
  readonly seed: number;
  readonly robots: number;
  readonly start: Point | 'scattered';
  readonly steps: number;
  readonly ticks: number;
  readonly robotSteps: number;
  /** False if the run reached its tick limit, or all robots died. */
  readonly completed: boolean;
  /** Where an unfinished run is held up. */
  readonly stalled: readonly Point[];
  /** Of the built and the wanted cells. Null if there is no shape. */
  readonly iou: number | null;
  readonly predictedIou: number | null;
  /** Rows: `#` wall, `o` part of the shape, `.` otherwise. */
  readonly wanted: readonly string[];
  /** Rows: `#` wall, `o` robots hold here, `.` otherwise. */
  readonly built: readonly string[];
  /** The behaviour's `weight` probe, 0 where no robot reports. */
  readonly weights: Field;
  /** Of the final world state. */
  readonly digest: string;
  readonly faultCounts: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
  /** Only if robots ran outside the simulator. */
  readonly outside?: readonly OutsideReport[];
}
