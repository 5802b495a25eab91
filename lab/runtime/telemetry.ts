import { census, readProbe } from '../../sim-world/observe';
import type { Field } from './layout';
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
}

export function sampleOf(simulation: Simulation): Sample {
  const { world } = simulation;
  return {
    tick: world.tick,
    plannedTicks: world.options.plannedTicks,
    active: world.active,
    density() {
      const holding = census(world, 'holding');
      return simulation.field(census(world, 'running').map((count, cell) => count + holding[cell]));
    },
    probe(name) {
      const values = readProbe(world, name);
      return values && simulation.field(values, null);
    },
  };
}
