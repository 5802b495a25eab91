import type { AnyBehavior } from '../../../hal/behavior';
import { countOnes } from '../../../sim-world/grid';
import { showCount } from '../../input/check/values';
import { InputError } from '../../input/input-error';
import { progress } from '../../input/progress';
import type { LoadedScenario } from '../../input/scenario/load';
import { roomOf } from '../../input/scenario/room-of';

/** Refuses a scenario that the behaviour cannot take, and returns the warnings for one it can. */
export function checkNeeds(read: LoadedScenario, { name, needs }: AnyBehavior): string[] {
  if (needs === undefined) return [];
  const { oneStart, robotsPerCell = 0, maxCells = Infinity, quickCells = maxCells, advice } = needs;
  const { start, robots = Infinity } = read.scenario;
  if (oneStart && start === 'scattered') {
    const problem = `the robots of \`${name}\` all start in one cell`;
    throw new InputError({ key: 'start', problem, remedy: 'Give [x, y], or leave `start` out' });
  }
  const cells = countOnes(roomOf(read.scenario).free);
  if (cells > maxCells) {
    progress('Looking for a cell size at which the room is small enough');
    throw new InputError({
      key: 'map',
      problem: `the room has ${cells} free cells, and \`${name}\` takes at most ${maxCells}`,
      remedy: read.adviseCellSize(quickCells) + (advice ? `. ${advice}` : ''),
    });
  }
  if (robots >= robotsPerCell * cells) return [];
  return [
    `${robots} robots are too few for ${cells} cells, so \`${name}\` is likely to stall. It needs ` +
      `about ${robotsPerCell} per cell: ${showCount(Math.ceil(robotsPerCell * cells))} or more`,
  ];
}
