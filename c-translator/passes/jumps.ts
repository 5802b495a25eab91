// Inlined functions and returns leave jumps to where the code would go anyway. This removes them.
import type { Label, Routine, Statement } from '../ir/nodes';
import { blocksOf, statementsIn } from '../ir/walk';

export function tidyJumps(routine: Routine): void {
  routine.body = tidied(routine.body);
  const last = routine.body.at(-1);
  if (last?.kind === 'return' && last.value === undefined) routine.body.pop();
}

function tidied(block: readonly Statement[]): Statement[] {
  return block.flatMap((statement) => {
    for (const inner of blocksOf(statement)) inner.splice(0, Infinity, ...tidied(inner));
    if (statement.kind !== 'block') return [statement];
    const { label, body } = statement;
    dropLastBreaks(body, label);
    return statementsIn(body).some((one) => isBreak(one, label)) ? [statement] : body;
  });
}

function isBreak(statement: Statement | undefined, label: Label | undefined): boolean {
  return statement?.kind === 'break' && statement.label === label;
}

/** `if (a) { b; break; } c;` becomes `if (a) { b; } else { c; }`. */
function dropLastBreaks(block: Statement[], label: Label | undefined): void {
  if (isBreak(block.at(-1), label)) block.pop();
  const first = block.findIndex((one) => one.kind === 'if' && isBreak(one.yes.at(-1), label));
  const early = block[first];
  if (early?.kind === 'if') early.no.push(...block.splice(first + 1));
  const last = block.at(-1);
  if (last?.kind === 'if') [last.yes, last.no].forEach((side) => dropLastBreaks(side, label));
}
