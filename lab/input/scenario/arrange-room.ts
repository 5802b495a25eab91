import { isFreeAt, type Grid, type Point } from '../../../sim-world/grid';
import { errorAt, onBehalfOf, type Source } from '../check/source';
import { keepConnected, pocketWarnings } from '../maps/connected';
import { roomWithoutShape, type FloorPlan } from '../maps/floor-plan';
import type { Room } from '../maps/room';
import type { Drawing } from '../shapes/drawing';
import { drawInto, overlayPlacement, scaledPlacement, type Placement } from '../shapes/fit';

interface Parts {
  readonly plan: FloorPlan;
  readonly drawing?: Drawing;
  readonly start?: Point;
}

const showPoint = ([x, y]: Point) => `[${x}, ${y}]`;

/** Puts map, shape and start together into one connected room. */
export function arrangeRoom({ plan, drawing, start }: Parts, source: Source) {
  const warnings = [...(drawing?.warnings ?? [])];
  if (start) checkStart(plan.room, start, source);

  const connect = (room: Room): Room => {
    const connected = keepConnected(room, start);
    if (connected.strandedShapeCell) {
      const cell = showPoint(connected.strandedShapeCell);
      const from = start ? `the start ${showPoint(start)}` : 'the rest of the shape';
      const problem = `the shape's cell ${cell} cannot be reached from ${from}`;
      const remedy = 'Open a way through the walls, or move the shape or the start into one room';
      throw errorAt(source, [drawing ? 'shape' : start ? 'start' : 'map'], problem, remedy);
    }
    warnings.push(...pocketWarnings(connected));
    return connected.room;
  };
  if (drawing === undefined) return { room: connect(plan.room), warnings };

  const draw = (room: Room, placement: Placement): Room => {
    const drawn = onBehalfOf(source, ['shape'], () => drawInto(room, drawing, placement));
    warnings.push(...drawn.warnings);
    return drawn.room;
  };
  if (plan.room.shape.includes(1)) warnings.push("`shape` replaces the map's own `o` cells.");
  const overlay = overlayPlacement(drawing, plan);
  if (overlay) return { room: connect(draw(plan.room, overlay)), warnings };
  // Pockets go first here: a stray free pixel far outside would stretch the shape.
  const floor = connect(roomWithoutShape(plan.room));
  return { room: draw(floor, scaledPlacement(drawing, floor)), warnings };
}

function checkStart(grid: Grid, start: Point, source: Source): void {
  const [x, y] = start;
  if (isFreeAt(grid, x, y)) return;
  const inside = x < grid.width && y < grid.height;
  const where = inside ? 'on a wall' : `outside the map of ${grid.width} × ${grid.height} cells`;
  const nearest = showPoint(nearestFreeCell(grid, start));
  const remedy = `Give a free cell as [x, y] from the top left, from 0; the nearest is ${nearest}`;
  throw errorAt(source, ['start'], `${showPoint(start)} is ${where}`, remedy);
}

function nearestFreeCell({ width, free }: Grid, [x, y]: Point): Point {
  let [nearest, least] = [0, Infinity];
  for (let at = 0; at < free.length; at++) {
    const squaredDistance = ((at % width) - x) ** 2 + (Math.floor(at / width) - y) ** 2;
    if (free[at] === 0 || squaredDistance >= least) continue;
    nearest = at;
    least = squaredDistance;
  }
  return [nearest % width, Math.floor(nearest / width)];
}
