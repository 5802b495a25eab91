import { isBehaviorPath } from '../../input/scenario/behavior-name';

export type BuiltInBehavior = 'statistical' | 'unweighted' | 'relay-attractor' | 'relay-filter';

export function isBuiltIn(behavior: string): behavior is BuiltInBehavior {
  return !isBehaviorPath(behavior);
}
