import { inspectRobot } from '../../../../sim-world/observe';
import { probesOf } from '../../../../sim-world/probes';
import { readDots } from '../../../render/dots';
import { measure } from '../../../runtime/measure';
import type { Simulation } from '../../../runtime/simulation';
import type { Ending, FieldName, ProgramFacts, Snapshot } from '../messages';
import { fieldNames, readField } from './fields';
import type { Player } from './player';

const MAX_DOTS = 10_000;
/** Each field is a pass over all robots and cells. */
const MAX_READINGS_IN_MOTION = 500_000;

/** What the page is looking at. */
export interface Focus {
  field: FieldName;
  robot?: number;
}

export function snapshotOf(
  player: Player,
  { field, robot: serial }: Focus,
  savedDigest?: string,
): Snapshot {
  const { phase, presentTick, isInMotion } = player;
  const { simulation, history } = player.run;
  const { world } = simulation;
  const { robots } = world;
  const { grid } = world.options;
  const all = fieldNames(world);
  const readings = (robots + grid.free.length) * all.length;
  const names = isInMotion && readings > MAX_READINGS_IN_MOTION ? [field] : all;
  const isInspected = serial !== undefined && serial < robots;
  return {
    tick: world.tick,
    presentTick,
    phase,
    isPlaying: player.isPlaying && !player.hasEnded,
    active: world.active,
    warnings: simulation.warnings,
    dots: readDots(world, MAX_DOTS),
    free: world.hardware.arena.grid.free,
    fields: new Map(names.map((name) => [name, readField(world, name)])),
    history: history.points,
    faultCounts: world.faultCounts(),
    robot: isInspected ? { serial, ...inspectRobot(world, serial) } : undefined,
    ending: phase === 'over' ? endingOf(simulation, savedDigest) : undefined,
  };
}

function endingOf(simulation: Simulation, savedDigest?: string): Ending {
  const { digest, iou, completed } = measure(simulation);
  return { digest, iou, completed, savedDigest };
}

export function factsOf(
  { setup, world, wanted }: Simulation,
  warnings: readonly string[],
): ProgramFacts {
  const { report } = setup.compiled;
  return {
    robots: report.robots,
    plannedTicks: report.plannedTicks,
    wanted,
    probes: [...probesOf(world).keys()],
    harmonics: report.harmonics?.map(({ index }) => index) ?? [],
    warnings: warnings.filter((warning) => !report.warnings.includes(warning)),
  };
}
