import type { Scope } from '../fault-options';
import { groupOf } from '../groups';
import { draw, toUnit } from '../random';
import type { FaultContext } from './context';

export function isDuring({ from = 0, until = Infinity }: Scope, tick: number): boolean {
  return tick >= from && tick < until;
}

export function isInGroup({ group }: Scope, { groups }: FaultContext, robot: number): boolean {
  return group === undefined || groupOf(groups, robot).name === group;
}

/** Whether a robot is in the scope's region, its group and its share, which `key` picks. */
export function covers(
  scope: Scope,
  key: number,
  context: FaultContext,
  robot: number,
  cell: number,
) {
  if (scope.region !== undefined && !context.arena.isIn(cell, scope.region)) return false;
  if (!isInGroup(scope, context, robot)) return false;
  return scope.share === undefined || toUnit(draw(key, robot)) < scope.share;
}
