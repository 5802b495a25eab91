// Removes what is computed and never used, of which a C compiler would warn.
import { not } from '../ir/build';
import { LASTING, type Expression, type Routine, type Statement, type Variable } from '../ir/nodes';
import { blocksOf, expressionsOf, isVariableRead, partsOf, statementsIn } from '../ir/walk';

export function prune(routine: Routine): void {
  for (let size = Infinity; ;) {
    const used = usedVariables(routine);
    const before = statementsIn(routine.body).filter(({ kind }) => kind !== 'evaluate').length;
    if (before === size) return;
    size = before;
    routine.body = pruned(routine.body, used);
  }
}

function usedVariables({ body, parameters }: Routine): Set<Variable> {
  const used = new Set(parameters.map(({ variable }) => variable));
  for (const statement of statementsIn(body)) {
    for (const top of expressionsOf(statement)) {
      // `n = n + 1` alone is no use of n.
      const own = statement.kind === 'assign' && !(top.effects & LASTING) && statement.variable;
      for (const part of partsOf(top)) {
        if (isVariableRead(part) && part.variable !== own) used.add(part.variable);
      }
    }
  }
  return used;
}

function pruned(block: readonly Statement[], used: ReadonlySet<Variable>): Statement[] {
  return block.flatMap((statement): Statement[] => {
    for (const inner of blocksOf(statement)) inner.splice(0, Infinity, ...pruned(inner, used));
    const effects = () =>
      expressionsOf(statement)
        .flatMap(lastingParts)
        .map((value) => ({ kind: 'evaluate', value, at: statement.at }) as const);
    switch (statement.kind) {
      case 'assign':
      case 'fill':
        return statement.variable.role === 'ram' || used.has(statement.variable)
          ? [statement]
          : effects();
      case 'evaluate':
        return effects();
      case 'declare': {
        const variables = statement.variables.filter((variable) => used.has(variable));
        return variables.length > 0 ? [{ ...statement, variables }] : [];
      }
      case 'block':
        return statement.label ? [statement] : statement.body;
      case 'if':
        if (statement.yes.length > 0) return [statement];
        if (statement.no.length === 0) return effects();
        return [{ ...statement, test: not(statement.test), yes: statement.no, no: [] }];
      default:
        return [statement];
    }
  });
}

function lastingParts(value: Expression): Expression[] {
  if ((value.effects & LASTING) === 0) return [];
  const parts = value.operands.filter(({ effects }) => effects & LASTING);
  const mayFailItself = /^(call|hal|choose|limit|present)$/.test(value.op) || value.remark;
  return mayFailItself || parts.length === 0 ? [value] : parts.flatMap(lastingParts);
}
