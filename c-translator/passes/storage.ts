import { FIELD_FACTS, join, type Fact } from '../ir/fact';
import type { Routine, Variable } from '../ir/nodes';
import { expressionsIn, isVariableRead, statementsIn } from '../ir/walk';

export interface Storage {
  /** All the values that are ever read from it. What else is assigned to it does not matter. */
  readonly fact: Fact;
  /** Of an array. */
  readonly length: number | undefined;
}

export function storageOf({ body, parameters }: Routine): (variable: Variable) => Storage {
  const facts = new Map(parameters.map(({ variable, fact }) => [variable, fact]));
  const lengths = new Map<Variable, number>();
  const reaches = (variable: Variable, end: number) =>
    lengths.set(variable, Math.max(end, lengths.get(variable) ?? 0));
  for (const { variable, fact, operands } of expressionsIn(body).filter(isVariableRead)) {
    facts.set(variable, join(facts.get(variable) ?? fact, fact));
    if (operands.length > 0) reaches(variable, operands[0].fact.high + 1);
  }
  for (const statement of statementsIn(body)) {
    if (statement.kind === 'fill') reaches(statement.variable, statement.to.fact.high);
    if (statement.kind !== 'assign' || !statement.index) continue;
    reaches(statement.variable, statement.index.fact.high + 1);
  }
  return (variable) => {
    const { type, entries, length } = variable;
    const declared = type ? FIELD_FACTS[type] : entries?.map(({ fact }) => fact).reduce(join);
    return {
      fact: declared ?? (facts.get(variable) as Fact),
      length: length && Math.max(length, lengths.get(variable) ?? 0),
    };
  };
}
