import type { Remark, Routine } from '../ir/nodes';
import { expressionsIn, routinesFrom, statementsIn } from '../ir/walk';

export function refusalsIn(roots: readonly Routine[]) {
  const statements = routinesFrom(roots).flatMap(({ body }) => statementsIn(body));
  return statements.filter((statement) => statement.kind === 'refusal');
}

export function remarksIn(roots: readonly Routine[]): Remark[] {
  const expressions = routinesFrom(roots).flatMap(({ body }) => expressionsIn(body));
  return expressions.flatMap(({ remark }) => remark ?? []);
}
