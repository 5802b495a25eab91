import { census } from '../../../../sim-world/observe';
import { readProbe } from '../../../../sim-world/probes';
import { readMetrics, type Metrics } from '../../../runtime/metrics';
import type { Simulation } from '../../../runtime/simulation';
import type { Measurement } from '../messages';
import { isCheapToRead } from './grids';

const MAX_POINTS = 400;
const MAX_FIRST_STRIDE_TICKS = 8;
/** A built-in's weights sum to a number that says nothing. */
const WEIGHT_PROBE = /^(weight|lane\d+)$/;

/** The user's choice if the run has it, or else what the run is judged by, or its first metric. */
export function plottedMetric({ gauges, setup }: Simulation, chosen?: string): string {
  if (chosen !== undefined && gauges.has(chosen)) return chosen;
  const { success, stopWhen } = setup.scenario;
  const judged = [success ?? stopWhen ?? []].flat().flatMap((all) => Object.keys(all));
  return judged[0] ?? [...gauges.keys()].filter((name) => !WEIGHT_PROBE.test(name))[0];
}

/** Measures a run at even intervals, which grow so that a run of any length fits. */
export class History {
  /** Otherwise a metric is read only while it is plotted. */
  readonly hasAllMetrics: boolean;
  private points: (Omit<Measurement, 'metric'> & { readonly metrics: Metrics })[] = [];
  private strideTicks: number;

  constructor({ world, gauges }: Simulation) {
    const planned = Math.ceil(world.options.plannedTicks / MAX_POINTS);
    this.strideTicks = Math.min(MAX_FIRST_STRIDE_TICKS, planned);
    this.hasAllMetrics = isCheapToRead(world, gauges.size);
  }

  /** Call it after every tick. */
  record(simulation: Simulation, chosen?: string): void {
    if (this.points.length >= MAX_POINTS) {
      this.strideTicks *= 2;
      this.points = this.points.filter(({ tick }) => tick % this.strideTicks === 0);
    }
    const { world, setup, gauges } = simulation;
    if (world.tick % this.strideTicks !== 0 && !simulation.isOver) return;
    const plotted = plottedMetric(simulation, chosen);
    const read = [...gauges].filter(([name]) => this.hasAllMetrics || name === plotted);
    const weights = readProbe(world, 'weight');
    this.points.push({
      tick: world.tick,
      weightIou: weights ? simulation.iouOf(weights, setup.scenario.threshold) : null,
      builtIou: simulation.iouOf(census(world, 'holding'), 0),
      metrics: readMetrics(new Map(read)),
    });
  }

  pointsOf(metric: string): Measurement[] {
    return this.points.map(({ metrics, ...point }) => ({
      ...point,
      metric: metrics[metric] ?? null,
    }));
  }
}
