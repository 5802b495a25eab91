import { iou } from '../../kernels-compiler/outcome';
import { cellNumbering, isFreeAt } from '../../sim-world/grid';
import { Status } from '../../sim-world/robots';
import { World, type Crew, type ThreadRole } from '../../sim-world/world';
import { worldBytes, type WorldOptions } from '../../sim-world/world-options';
import { InputError } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { roomFromRows, roomToRows } from '../input/maps/room';
import { roomOf } from '../input/scenario/room-of';
import { checkSlips, slipWarning } from './behaviors/slips';
import { toField, toMarks, type Field, type Values } from './layout';
import { onRadio } from './packet-radio';
import type { Setup } from './setup';

/** The default tick limit, from the planned ticks. Heavy faults slow the relay several times. */
const TICK_LIMIT_FACTOR = 10;
const TICK_LIMIT_SLACK = 2000;
const MAX_ARRAY_BYTES = 2 ** 31;

/** One run of a scenario. It needs no Node module, so a browser runs the very same code. */
export class Simulation {
  readonly world: World;
  readonly tickLimit: number;
  readonly wanted: readonly string[];
  /** A behaviour need never stop: `steps` then says how long it runs. */
  private readonly duration: number;
  private readonly slipWarnings: string[] = [];

  constructor(
    readonly setup: Setup,
    role?: ThreadRole,
  ) {
    const { scenario, behavior } = setup;
    const options = worldOptionsOf(setup);
    checkMemory(options);
    this.world = new World(options, role);
    this.duration = behavior.endsItself ? Infinity : (scenario.steps ?? Infinity);
    this.tickLimit =
      scenario.maxTicks ??
      Math.min(LIMITS.ticks, TICK_LIMIT_FACTOR * options.plannedTicks + TICK_LIMIT_SLACK);
    this.wanted = wantedRows(setup);
  }

  advance(crew?: Crew): void {
    this.world.advance(crew);
    checkSlips(this.world.hardware.slips.noted, this.setup);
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
  field(values: Values, missing: number | null = 0): Field {
    return toField(this.world.hardware.arena, values, missing);
  }

  /** The IoU of the wanted cells and those whose value exceeds `threshold`. */
  iouOf(values: ArrayLike<number>, threshold: number): number | null {
    const { arena } = this.world.hardware;
    const isBuilt = (x: number, y: number) =>
      isFreeAt(arena.grid, x, y) && values[arena.cellAt(x, y)] > threshold;
    const { width, shape } = roomFromRows(this.wanted);
    return iou(shape, (at) => isBuilt(at % width, Math.floor(at / width)));
  }

  /** The plan's, and then those about the behaviour's slips so far. */
  get warnings(): string[] {
    const { slipWarnings, setup, world } = this;
    const unworded = world.hardware.slips.noted.slice(slipWarnings.length);
    slipWarnings.push(...unworded.map((slip) => slipWarning(slip, setup)));
    // Sorted, as threads meet slips in any order. A resumed run has its earlier ones in the plan.
    const planned = setup.compiled.report.warnings;
    return [...planned, ...slipWarnings.filter((text) => !planned.includes(text)).sort()];
  }
}

/** Rows: `#` wall, `o` part of the shape, `.` otherwise. */
export function wantedRows({ scenario, compiled }: Pick<Setup, 'scenario' | 'compiled'>): string[] {
  const grid = roomOf(scenario);
  const { wanted } = compiled.report;
  return wanted ? toMarks({ grid, cellAt: cellNumbering(grid) }, wanted) : roomToRows(grid);
}

export function worldOptionsOf(setup: Setup): WorldOptions {
  const { scenario, compiled, behavior, wrapLink = (unchanged) => unchanged } = setup;
  const { start, robots, plannedTicks } = compiled.report;
  const { width, height, free } = roomOf(scenario);
  return {
    grid: { width, height, free },
    behavior: wrapLink(onRadio(behavior, scenario.radio, robots)),
    robots,
    start: scenario.start ?? start,
    seed: scenario.seed,
    plannedTicks,
    flash: compiled.flash,
    params: scenario.params,
    faults: scenario.faults,
    customFaults: setup.customFaults,
    onLongRun: setup.onLongRun,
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
