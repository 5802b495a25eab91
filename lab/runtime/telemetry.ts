import { density } from '../../sim-world/observe';
import { readProbe } from '../../sim-world/probes';
import type { Field } from './layout';
import { readMetrics, type Metrics } from './metrics';
import type { Simulation } from './simulation';

/** The swarm between two ticks. The functions read the live world: call them at once. */
export interface Sample {
  readonly tick: number;
  readonly plannedTicks: number;
  /** Robots that have neither held, left nor died. */
  readonly active: number;
  /** Running and holding robots per cell. */
  density(): Field;
  /** One of the behaviour's probes, null where no robot reports. Undefined if there is none such. */
  probe(name: string): Field | undefined;
  /** One of the scenario's fields. Undefined if there is none such. */
  field(name: string): Field | undefined;
  metrics(): Metrics;
}

export function sampleOf(simulation: Simulation): Sample {
  const { world } = simulation;
  return {
    tick: world.tick,
    plannedTicks: world.options.plannedTicks,
    active: world.active,
    density: () => simulation.field(density(world)),
    metrics: () => readMetrics(simulation.gauges),
    field(name) {
      const field = world.hardware.fields.get(name);
      return field && simulation.field(field.values);
    },
    probe(name) {
      const values = readProbe(world, name);
      return values && simulation.field(values, null);
    },
  };
}
