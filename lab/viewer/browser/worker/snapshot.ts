import { inspectRobot } from '../../../../sim-world/observe';
import { probesOf } from '../../../../sim-world/probes';
import { readDots } from '../../../render/dots';
import { measure } from '../../../runtime/measure';
import type { Simulation } from '../../../runtime/simulation';
import type { Ending, Focus, ProgramFacts, Snapshot } from '../messages';
import { gridNames, isCheapToRead, readGrid } from './grids';
import { plottedMetric } from './history';
import type { LiveRun } from './live-run';
import type { Player } from './player';

const MAX_DOTS = 10_000;

export function snapshotOf(
  player: Player,
  { grid, robot: serial, metric: chosen }: Focus,
  savedDigest?: string,
): Snapshot {
  const { phase, presentTick, isInMotion } = player;
  const { simulation, history } = player.run;
  const { world } = simulation;
  const all = gridNames(world);
  const names = isInMotion && !isCheapToRead(world, all.length) ? [grid] : all;
  const metric = plottedMetric(simulation, chosen);
  const isInspected = serial !== undefined && serial < world.robots;
  return {
    tick: world.tick,
    presentTick,
    phase,
    isPlaying: player.isPlaying && !player.hasEnded,
    active: world.active,
    waiting: world.hardware.doors.waiting,
    warnings: simulation.warnings,
    dots: readDots(world, MAX_DOTS),
    free: world.hardware.arena.grid.free,
    grids: new Map(names.map((name) => [name, readGrid(world, name)])),
    metric,
    history: history.pointsOf(metric),
    faultCounts: world.faultCounts(),
    robot: isInspected ? { serial, ...inspectRobot(world, serial) } : undefined,
    ending: phase === 'over' ? endingOf(simulation, savedDigest) : undefined,
  };
}

function endingOf(simulation: Simulation, savedDigest?: string): Ending {
  const { digest, iou, completed, success } = measure(simulation);
  return { digest, iou, completed, success, savedDigest };
}

export function factsOf(
  { simulation, history }: LiveRun,
  warnings: readonly string[],
): ProgramFacts {
  const { setup, world, wanted, gauges } = simulation;
  const { report } = setup.compiled;
  return {
    robots: report.robots,
    plannedTicks: report.plannedTicks,
    wanted,
    probes: [...probesOf(world).keys()],
    metrics: [...gauges.keys()],
    hasAllMetrics: history.hasAllMetrics,
    params: setup.groups.map(({ behavior, params }) => ({ ...behavior.params, ...params })),
    harmonics: report.harmonics?.map(({ index }) => index) ?? [],
    warnings: warnings.filter((warning) => !report.warnings.includes(warning)),
  };
}
