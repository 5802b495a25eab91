// The offline step. The walls reach the flash only through two numbers: `steps` and `detourLevel`.
import type { Flash } from '../../hal/hal';
import type { Program, Site } from '../../hal/site';
import { CLOSING_TICKS } from './clock';
import { drawPicture, neighboursOf, STRAIGHT, type Picture } from './picture';
import { isOnTrail, neighbourOf, offsetOf, Plan, ROUTE, START } from './plan';

export const offline = {
  compile,
  reads: ['steps', 'robots'],
  needs: { shape: true, oneStart: true, ownCellRadio: true },
} as const;

/** Either half of an offset has 16 bits. */
const MAX_SIDE = 32_767;
/** Enough to get round furniture that the map lacks. */
const LEAST_DETOUR_LEVEL = ROUTE + 8;

/** The default `steps` lets a crowded swarm build under faults, and come in by one cell. */
const TICKS = { always: 600, perHop: 32, perTrailCell: 2, perRobot: 0.75 } as const;
/** A larger swarm is taken to have no `cellCapacity`, and so no queue. */
const MOST_ROBOTS_PER_CELL = 3;
const ROBOTS = { fewest: 24, perTrailCell: 3, perFreeCell: 2 } as const;
/** With fewer per cell of the shape, too few are left to walk. */
const SCARCE_ROBOTS_PER_CELL = 1.5;

function compile(site: Site): Program {
  const { shape, free } = offsetsIn(site);
  const picture = drawPicture(shape);
  const flashWith = (steps: number, detourLevel: number) =>
    writeFlash({ steps, detourLevel, shapeCells: shape.size, ...picture });

  // The least detour that serves. A walker that follows every wall in its way gets everywhere.
  let detourLevel = LEAST_DETOUR_LEVEL;
  let trail = hopsAlongTrail(flashWith(0, detourLevel), free);
  while (![...shape].every((cell) => trail.has(cell)) && detourLevel < 4 * MAX_SIDE) {
    detourLevel *= 2;
    trail = hopsAlongTrail(flashWith(0, detourLevel), free);
  }

  const enough = Math.min(ROBOTS.perTrailCell * trail.size, ROBOTS.perFreeCell * free.size);
  const defaultRobots = Math.max(ROBOTS.fewest, enough);
  const robots = site.settings.robots ?? defaultRobots;

  const hops = [...shape].reduce((most, cell) => Math.max(most, trail.get(cell) ?? 0), 0);
  const toBuild = TICKS.always + TICKS.perHop * hops + TICKS.perTrailCell * trail.size;
  const toEnter = Math.ceil(TICKS.perRobot * Math.min(robots, MOST_ROBOTS_PER_CELL * free.size));
  const steps = site.settings.steps ?? Math.max(toBuild, toEnter);

  const tooFew =
    `${robots} robots are too few for a shape of ${shape.size} cells, so some of it is likely to ` +
    `be missing. \`surveyor\` would take ${defaultRobots} here`;
  const warnings = robots < SCARCE_ROBOTS_PER_CELL * shape.size ? [tooFew] : [];
  return {
    flash: flashWith(steps, detourLevel),
    report: { steps, robots, plannedTicks: steps + CLOSING_TICKS, warnings },
  };
}

function offsetsIn({ width, height, start, isFree, isWanted }: Site) {
  if (start === 'scattered') throw new Error('The robots must all start in one cell');
  if (Math.max(width, height) > MAX_SIDE) {
    throw new Error(`A side of the room may have ${MAX_SIDE} cells at most. Raise \`cellSize\``);
  }
  const [shape, free] = [new Set<number>(), new Set<number>()];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (isFree(x, y)) free.add(offsetOf(x - start[0], y - start[1]));
      if (isWanted(x, y)) shape.add(offsetOf(x - start[0], y - start[1]));
    }
  }
  return { shape, free };
}

type Contents = Picture & Record<'steps' | 'detourLevel' | 'shapeCells', number>;

function writeFlash(contents: Contents): Uint8Array {
  const bytes = new Uint8Array(Plan.picture + contents.levels.length);
  const view = new DataView(bytes.buffer);
  for (const key of Object.keys(Plan) as (keyof typeof Plan)[]) {
    if (key === 'picture') bytes.set(contents.levels, Plan.picture);
    else view.setInt32(Plan[key], contents[key], true);
  }
  return bytes;
}

/** The cells of the trail that robots with this flash can reach, each with its hops from the start. */
function hopsAlongTrail(bytes: Uint8Array, free: ReadonlySet<number>): Map<number, number> {
  const view = new DataView(bytes.buffer);
  const flash: Flash = {
    length: bytes.length,
    u8: (at) => bytes[at],
    i32: (at) => view.getInt32(at, true),
    f32: (at) => view.getFloat32(at, true),
  };
  const hopsTo = new Map([[START, 0]]);
  for (const [cell, hops] of hopsTo) {
    for (const next of neighboursOf(cell)) {
      if (hopsTo.has(next) || !free.has(next)) continue;
      const isByWall = STRAIGHT.some((direction) => !free.has(neighbourOf(next, direction)));
      if (isOnTrail(flash, next, isByWall)) hopsTo.set(next, hops + 1);
    }
  }
  return hopsTo;
}
