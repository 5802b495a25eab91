import { LASTING, type Call, type Expression, type Routine } from '../ir/nodes';
import { expressionsIn, resolved, rewrite, variablesOf } from '../ir/walk';

/** Drops the parameters that a routine never reads, unless computing an argument does something. */
export function dropUnreadParameters(routine: Routine, callers: readonly Routine[]): void {
  const read = new Set(routine.body.flatMap(variablesOf));
  if (routine.parameters.every(({ variable }) => read.has(variable))) return;
  const isCall = (part: Expression): part is Call =>
    part.op === 'call' && resolved(part.routine) === routine;
  const calls = callers.flatMap(({ body }) => expressionsIn(body).filter(isCall));
  const isKept = routine.parameters.map(
    ({ variable }, nth) =>
      read.has(variable) || calls.some(({ operands }) => operands[nth].effects & LASTING),
  );
  const kept = <Item>(items: readonly Item[]) => items.filter((_, nth) => isKept[nth]);
  routine.parameters = kept(routine.parameters);
  for (const { body } of callers) {
    rewrite(body, (part) => (isCall(part) ? { ...part, operands: kept(part.operands) } : part));
  }
}
