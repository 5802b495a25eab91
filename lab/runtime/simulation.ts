import type { AnyBehavior } from '../../hal/behavior';
import { iou } from '../../kernels-compiler/outcome';
import type { Compiled } from '../../kernels-compiler/request';
import type { CustomFault } from '../../sim-world/faults/custom-fault';
import { freeCells } from '../../sim-world/grid';
import { census, digestOf, readProbe } from '../../sim-world/observe';
import { Status } from '../../sim-world/robots';
import { World, type ThreadRole } from '../../sim-world/world';
import { worldBytes, type WorldOptions } from '../../sim-world/world-options';
import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { roomOf } from '../input/scenario/room-of';
import type { Scenario } from '../input/scenario/schema';
import { isBuiltIn } from './behaviors/built-in';
import { toField, toMarks, type Field } from './layout';
import { onRadio } from './packet-radio';
import { RESULT_VERSION, type RunResult } from './result';
import { stalledCells } from './stalled-cells';

/** Everything that a run depends on. */
export interface Setup {
  readonly scenario: Scenario;
  readonly compiled: Compiled;
  readonly behavior: AnyBehavior;
  readonly customFaults?: readonly CustomFault[];
  /** Goes around the behaviour and its link layer. */
  readonly wrap?: (behavior: AnyBehavior) => AnyBehavior;
}

/** The default tick limit, from the planned ticks. Heavy faults slow the relay several times. */
const TICK_LIMIT_FACTOR = 10;
const TICK_LIMIT_SLACK = 2000;
const MAX_ARRAY_BYTES = 2 ** 31;

/** One run of a scenario. It needs no Node module, so a browser runs the very same code. */
export class Simulation {
  readonly world: World;
  readonly tickLimit: number;
  /** Rows: `#` wall, `o` part of the shape, `.` otherwise. */
  readonly wanted: readonly string[];
  /** A user's behaviour need never stop: `steps` then says how long it runs. */
  private readonly duration: number;

  constructor(
    readonly setup: Setup,
    role?: ThreadRole,
  ) {
    const { scenario, compiled } = setup;
    const options = worldOptionsOf(setup);
    checkMemory(options);
    this.world = new World(options, role);
    this.duration = isBuiltIn(scenario.behavior) ? Infinity : (scenario.steps ?? Infinity);
    this.tickLimit =
      scenario.maxTicks ??
      Math.min(LIMITS.ticks, TICK_LIMIT_FACTOR * options.plannedTicks + TICK_LIMIT_SLACK);
    this.wanted = toMarks(toField(options.grid, freeCells(options.grid), compiled.report.wanted));
  }

  /** A swarm that has died out has not completed anything. */
  get isCompleted(): boolean {
    const { active, tick, hardware } = this.world;
    if (tick >= this.duration) return true;
    return active === 0 && hardware.robots.status.some((status) => status !== Status.dead);
  }

  get isOver(): boolean {
    const { active, tick } = this.world;
    return active === 0 || tick >= Math.min(this.duration, this.tickLimit);
  }

  /** Lays one value per cell of the world out as rows. */
  field(values: ArrayLike<number> | undefined, missing: number | null = 0): Field {
    const { grid, cells } = this.world.hardware.arena;
    return toField(grid, cells, values, missing);
  }

  /** The IoU of the wanted cells and those where `field` exceeds `threshold`. */
  iouOf(field: Field, threshold: number): number | null {
    const values = field.flat();
    const wanted = Uint8Array.from(this.wanted.join(''), (mark) => (mark === 'o' ? 1 : 0));
    return iou(wanted, (at) => (values[at] ?? -Infinity) > threshold);
  }

  result(): RunResult {
    const { world, isCompleted } = this;
    const { scenario, compiled } = this.setup;
    const holders = this.field(census(world, 'holding'));
    return {
      version: RESULT_VERSION,
      behavior: scenario.behavior,
      seed: scenario.seed,
      robots: world.options.robots,
      start: world.options.start,
      steps: compiled.report.steps,
      ticks: world.tick,
      robotSteps: world.robotSteps,
      completed: isCompleted,
      stalled: isCompleted ? [] : stalledCells(world),
      iou: this.iouOf(holders, 0),
      predictedIou: compiled.report.predictedIou,
      wanted: this.wanted,
      built: toMarks(holders),
      weights: this.field(readProbe(world, 'weight')),
      digest: digestOf(world),
      faultCounts: world.faultCounts(),
      warnings: compiled.report.warnings,
    };
  }
}

export function worldOptionsOf({
  scenario,
  compiled,
  behavior,
  customFaults,
  wrap = (unchanged) => unchanged,
}: Setup): WorldOptions {
  const { start, robots, plannedTicks } = compiled.report;
  return {
    grid: roomOf(scenario),
    behavior: wrap(onRadio(behavior, scenario.radio, robots)),
    robots,
    start: scenario.start ?? start,
    seed: scenario.seed,
    plannedTicks,
    flash: compiled.flash,
    params: scenario.params,
    faults: scenario.faults,
    customFaults,
  };
}

function checkMemory(options: WorldOptions): void {
  const { room, ...perRobot } = worldBytes(options);
  const parts = Object.values(perRobot);
  const total = parts.reduce((sum, bytes) => sum + bytes, room);
  if (total <= LIMITS.worldBytes && Math.max(room, ...parts) < MAX_ARRAY_BYTES) return;
  const isRoom = room > total / 2;
  throw new InputError({
    key: isRoom ? 'map' : 'robots',
    problem: `this run would need ${(total / 2 ** 30).toFixed(1)} GiB, more than one run can hold`,
    remedy: isRoom
      ? 'Use a smaller map or radius'
      : 'Use fewer robots, or less RAM and shorter frames',
  });
}
