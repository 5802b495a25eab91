// A variable is copied in case later code assigns to it. This removes the copy where none does.
import type { Routine, Statement, Variable } from '../ir/nodes';
import { blocksOf, isVariableRead, rewrite, statementsIn, variablesOf } from '../ir/walk';

export function dropCopies({ body }: Routine): void {
  const mentions = body.flatMap(variablesOf);
  const blocks = [body, ...statementsIn(body).flatMap(blocksOf)];
  for (const block of blocks) {
    block.forEach((statement, nth) => {
      if (statement.kind !== 'assign' || !statement.variable.isTemporary) return;
      const { variable: copy, value } = statement;
      if (!isVariableRead(value) || value.variable.role !== 'mutable' || value.variable.length)
        return;
      const uses = mentions.filter((one) => one === copy).length - 1;
      const users = throughLastUse(block.slice(nth + 1), copy, uses);
      if (users === undefined || changesBeforeEnd(users, value.variable)) return;
      rewrite(users, (part) =>
        part.op === 'read' && part.variable === copy ? { ...part, variable: value.variable } : part,
      );
    });
  }
}

/** Undefined if some of the uses lie elsewhere. */
function throughLastUse(statements: readonly Statement[], copy: Variable, uses: number) {
  let left = uses;
  const last = statements.findIndex((statement) => {
    left -= variablesOf(statement).filter((one) => one === copy).length;
    return left === 0;
  });
  return last === -1 ? undefined : statements.slice(0, last + 1);
}

function changesBeforeEnd(statements: readonly Statement[], variable: Variable): boolean {
  return statementsIn(statements).some(
    (one) => one.kind === 'assign' && one.variable === variable && one !== statements.at(-1),
  );
}
