import { chainRule } from '../../../kernels-compiler/chain';
import type { CompileRequest } from '../../../kernels-compiler/request';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import type { Room } from '../../input/maps/room';
import { roomOf } from '../../input/scenario/room-of';
import type { Scenario } from '../../input/scenario/schema';
import { type BuiltInBehavior } from '../behaviors/built-in';

/** Per free cell: 1 where the shape is. */
export function shapeByCell({ free, shape }: Room): Float64Array {
  return Float64Array.from(shape.filter((_, at) => free[at] === 1));
}

/** Just what the behaviour's compiler reads, so that equal requests mean equal images. */
export function compileRequestOf(scenario: Scenario, behavior: BuiltInBehavior): CompileRequest {
  const { start, steps, threshold, robots } = scenario;
  if (start === 'scattered') {
    throw new InputError({
      key: 'start',
      problem: `the robots of \`${behavior}\` all start in one cell`,
      remedy: 'Give [x, y], or leave `start` out',
    });
  }
  const room = roomOf(scenario);
  const shape = shapeByCell(room);
  checkSize(behavior, shape.length);
  const common = {
    grid: { width: room.width, height: room.height, free: room.free },
    rule: chainRule('line' in scenario.map ? 'line' : 'grid', scenario.chain),
    shape: shape.includes(1) ? shape : undefined,
    threshold,
    start,
    steps,
  };
  const { harmonics, harmonic, polynomial, amplitudes, proposal, kernels } = scenario;
  const harmonicKeys = { harmonics, harmonic, polynomial, amplitudes };
  switch (behavior) {
    case 'unweighted':
      return { ...common, robots };
    case 'relay-filter':
      return common;
    case 'relay-attractor':
      return { ...common, ...harmonicKeys };
    case 'statistical': {
      const { stopWhenStable } = scenario;
      return { ...common, ...harmonicKeys, robots, proposal, kernels, stopWhenStable };
    }
  }
}

function checkSize(behavior: BuiltInBehavior, cells: number): void {
  if (cells < 2) {
    throw new InputError({
      key: 'map',
      problem: 'the room has only one free cell',
      remedy: 'Give a room in which a robot can move',
    });
  }
  if (behavior === 'unweighted') return;
  const limit = behavior === 'relay-filter' ? LIMITS.filterCells : LIMITS.harmonicCells;
  if (cells <= limit) return;
  const coarsen = 'Coarsen a metric map with `cellSize`, or crop the map';
  throw new InputError({
    key: 'map',
    problem: `the room has ${cells} free cells, and \`${behavior}\` takes at most ${limit}`,
    remedy: cells <= LIMITS.filterCells ? `${coarsen}, or use \`behavior: relay-filter\`` : coarsen,
  });
}
