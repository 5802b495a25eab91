import { mapRam, type RamMap } from '../hal/ram';
import type { GroupOptions } from './world-options';

/** A group with its serial numbers, `first` to `end - 1`. */
export interface Group extends GroupOptions {
  readonly first: number;
  readonly end: number;
  readonly ramMap: RamMap;
}

export function numberGroups(groups: readonly GroupOptions[]): Group[] {
  let end = 0;
  return groups.map((group) => {
    const first = end;
    end += group.robots;
    return { ...group, first, end, ramMap: mapRam(group.behavior.ram) };
  });
}

export function groupOf<Numbered extends Group>(groups: readonly Numbered[], robot: number) {
  let at = 0;
  while (groups[at].end <= robot) at++;
  return groups[at];
}
