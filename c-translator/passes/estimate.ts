import type { Routine } from '../ir/nodes';
export interface Estimate {
  codeBytes: number;
}
export function estimate(roots: readonly Routine[]): Estimate {
  return { codeBytes: roots.length };
}
