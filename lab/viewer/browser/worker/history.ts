import { census } from '../../../../sim-world/observe';
import type { Simulation } from '../../../runtime/simulation';
import type { Measurement } from '../messages';
import { readCells } from './fields';

const MAX_POINTS = 400;
const MAX_FIRST_STRIDE_TICKS = 8;
/** The relay's weights change only once per M_a, so between neighbouring samples they often do not. */
const CHANGE_SAMPLES = 16;

/** Measures a run at even intervals, which grow so that a run of any length fits. */
export class History {
  points: Measurement[] = [];
  private strideTicks: number;
  private readonly recent: { tick: number; values: Float64Array }[] = [];

  constructor({ world }: Simulation) {
    const planned = Math.ceil(world.options.plannedTicks / MAX_POINTS);
    this.strideTicks = Math.min(MAX_FIRST_STRIDE_TICKS, planned);
  }

  /** Call it after every tick. */
  record(simulation: Simulation): void {
    if (this.points.length >= MAX_POINTS) {
      this.strideTicks *= 2;
      this.points = this.points.filter(({ tick }) => tick % this.strideTicks === 0);
    }
    const isDue = simulation.world.tick % this.strideTicks === 0 || simulation.isOver;
    if (isDue) this.points.push(this.measure(simulation));
  }

  private measure(simulation: Simulation): Measurement {
    const { world, setup } = simulation;
    const weights = readCells(world, 'probe:weight');
    return {
      tick: world.tick,
      weightIou: weights ? simulation.iouOf(weights, setup.scenario.threshold) : null,
      builtIou: simulation.iouOf(census(world, 'holding'), 0),
      change: this.changeTo(weights ?? readCells(world, 'density') ?? [], world.tick),
    };
  }

  private changeTo(readings: ArrayLike<number>, tick: number): number | null {
    const values = Float64Array.from(readings, (value) => value || 0);
    const old = this.recent.length < CHANGE_SAMPLES ? this.recent.at(0) : this.recent.shift();
    this.recent.push({ tick, values });
    if (old === undefined) return null;
    const moved = values.reduce((sum, value, cell) => sum + (value - old.values[cell]) ** 2, 0);
    const size = values.reduce((sum, value) => sum + value ** 2, 0);
    const change = Math.sqrt(moved / size) / (tick - old.tick);
    return Number.isFinite(change) ? change : null;
  }
}
