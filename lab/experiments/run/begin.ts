import type { AnyBehavior } from '../../../hal/behavior';
import { WorldMemory } from '../../../sim-world/memory';
import type { World } from '../../../sim-world/world';
import { shardCount } from '../../../sim-world/world-options';
import { IsolatedTwin } from './isolated-twin';
import type { ModuleSetup } from '../../runtime/behaviors/setup';
import { traced, type Trace } from './trace';
import { checkWritable } from '../../input/files/atomic';
import type { OutsideSwarm } from '../../port/outside/outside-swarm';
import { InputError } from '../../input/input-error';
import { restoreSnapshot } from '../../runtime/snapshot/resume';
import { inlineLongRuns } from '../../runtime/inlining';
import { originOf, type Origin } from './origin';
import { naming } from '../../runtime/prepare';
import type { RunOptions, RunSource } from './run-options';
import { Simulation, worldOptionsOf } from '../../runtime/simulation';

/** A run that is ready for its next tick. */
export interface Begun {
  readonly simulation: Simulation;
  readonly setup: ModuleSetup;
  readonly warnings: readonly string[];
  readonly threads: number;
  readonly twin?: IsolatedTwin;
  /** To be closed when the run ends. */
  readonly outside?: OutsideSwarm;
}

export async function begin(source: RunSource, options: RunOptions): Promise<Begun> {
  if (options.out !== undefined) checkWritable(options.out);
  inlineLongRuns();
  const origin = await originOf(source, options);
  // Loaded only when needed, as it brings the emulator.
  const hil = options.outside?.length
    ? await import('../../port/outside/outside-swarm.js')
    : undefined;
  return naming(origin.file, () =>
    assemble(origin, options, hil && new hil.OutsideSwarm(origin.setup, options)),
  );
}

function assemble(origin: Origin, options: RunOptions, outside?: OutsideSwarm): Begun {
  const { customFaults, trace, isolate } = options;
  const behavior = trace
    ? follow(trace, origin.setup, () => simulation.world)
    : origin.setup.behavior;
  const setup = { ...origin.setup, behavior, customFaults, wrap: outside?.wrap };
  const threads = threadsFor(setup, options);
  const role = { index: 0, count: threads, memory: new WorldMemory(threads > 1) };
  const simulation: Simulation = new Simulation(setup, role);
  if (origin.snapshot !== undefined) restoreSnapshot(simulation.world, origin.snapshot);
  const twin = isolate ? new IsolatedTwin(simulation.world, setup) : undefined;
  outside?.join(simulation.world);
  return { simulation, setup, warnings: origin.warnings, threads, twin, outside };
}

function threadsFor(setup: ModuleSetup, options: RunOptions): number {
  const { workers = 1, behavior, trace, isolate } = options;
  // Functions cannot be sent to another thread.
  if (behavior || trace || isolate) return 1;
  const shards = shardCount(worldOptionsOf(setup), setup.compiled.report.wanted.length);
  return Math.max(1, Math.min(Math.floor(workers), shards));
}

function follow(trace: Trace, setup: ModuleSetup, worldOf: () => World): AnyBehavior {
  const { robot } = trace;
  const { robots } = setup.compiled.report;
  if (!Number.isInteger(robot) || robot < 0 || robot >= robots) {
    const remedy = `Give a serial number from 0 to ${robots - 1}`;
    throw new InputError({ key: '--trace', problem: `there is no robot ${robot}`, remedy });
  }
  return traced(setup.behavior, trace, () => {
    const { tick, hardware } = worldOf();
    const [x, y] = hardware.arena.cells[hardware.robots.cell[robot]];
    return `tick ${tick}, robot ${robot} at [${x}, ${y}]`;
  });
}
