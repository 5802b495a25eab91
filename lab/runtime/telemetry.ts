import { Observable } from 'rxjs';
import { census, readProbe } from '../../sim-world/observe';
import type { Crew } from '../../sim-world/world';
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

/** How long the simulation keeps the thread before it lets timers and signals in. */
const SLICE_MS = 50;

/** Runs the simulation, with a sample after every tick. Unsubscribing pauses it between ticks. */
export function samples(simulation: Simulation, crew?: Crew): Observable<Sample> {
  return new Observable((subscriber) => {
    const runSlice = () => {
      try {
        const deadline = performance.now() + SLICE_MS;
        while (!subscriber.closed && !simulation.isOver) {
          if (performance.now() > deadline) return void setTimeout(runSlice);
          simulation.world.advance(crew);
          subscriber.next(sampleOf(simulation));
        }
        subscriber.complete();
      } catch (error) {
        subscriber.error(error);
      }
    };
    runSlice();
  });
}

function sampleOf(simulation: Simulation): Sample {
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
