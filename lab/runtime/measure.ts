import type { Point } from '../../sim-world/grid';
import { census, digestOf, readProbe } from '../../sim-world/observe';
import { toMarks, type Field } from './layout';
import type { Simulation } from './simulation';
import { stalledCells } from './stalled-cells';

const RESULT_VERSION = 1;

/** How a run ended. Everything but `wanted` and `predictedIou` is read from the robots. */
export interface Measurement {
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
  /** The share of the shape that fell on walls, and so is no part of `wanted` or of the IoU. */
  readonly shapeDropped: number;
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
}

export function measure(simulation: Simulation): Measurement {
  const { world, isCompleted } = simulation;
  const { scenario, compiled, behavior } = simulation.setup;
  const holders = census(world, 'holding');
  return {
    version: RESULT_VERSION,
    // Not a file's path, so that a result stays the same wherever the file is.
    behavior: behavior.name,
    seed: scenario.seed,
    robots: world.options.robots,
    start: world.options.start,
    steps: compiled.report.steps,
    ticks: world.tick,
    robotSteps: world.robotSteps,
    completed: isCompleted,
    stalled: isCompleted ? [] : stalledCells(world),
    iou: simulation.iouOf(holders, 0),
    predictedIou: compiled.report.predictedIou,
    shapeDropped: compiled.report.shapeDropped,
    wanted: simulation.wanted,
    built: toMarks(world.hardware.arena, holders),
    weights: simulation.field(readProbe(world, 'weight')),
    digest: digestOf(world),
    faultCounts: world.faultCounts(),
    warnings: simulation.warnings,
  };
}
