import { includes, join, type Fact } from '../ir/fact';
import type { Variable } from '../ir/nodes';

/**
 * What is known of each variable at one point of the program; of an array, about all its entries.
 * A local variable that is absent has no value yet. A field of RAM that is absent can have any.
 */
export type State = Map<Variable, Fact>;

/** Where two ways meet. Undefined stands for a way that is never taken. */
export function joinStates(one: State | undefined, other: State | undefined): State | undefined {
  if (one === undefined || other === undefined) return one ?? other;
  const joined: State = new Map();
  for (const [variable, fact] of one) {
    const second = other.get(variable);
    if (second || variable.role !== 'ram') joined.set(variable, second ? join(fact, second) : fact);
  }
  for (const [variable, fact] of other) {
    if (variable.role !== 'ram' && !one.has(variable)) joined.set(variable, fact);
  }
  return joined;
}

export function includesState(outer: State, inner: State): boolean {
  for (const [variable, fact] of inner) {
    const known = outer.get(variable);
    if (known ? !includes(known, fact) : variable.role !== 'ram') return false;
  }
  return [...outer.keys()].every((variable) => variable.role !== 'ram' || inner.has(variable));
}

export function forgetRam(state: State): void {
  for (const variable of state.keys()) if (variable.role === 'ram') state.delete(variable);
}
