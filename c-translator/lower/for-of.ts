// `for…of`, as a loop over indices.
import type { ForOfStatement } from 'acorn';
import { constant } from '../ir/build';
import { viewIn } from '../source/syntax';
import { binary } from './arithmetic';
import { bind } from './bindings';
import { order } from './compare';
import { Refusal, type Context } from './context';
import { scalar } from './convert';
import { truthOf } from './flow';
import { itemAt, lengthOf } from './lists';
import { loop } from './loops';
import { load, newSlot, store } from './slots';
import { REFUSED, type Value } from './values';

export function forOf(context: Context, node: ForOfStatement, names: readonly string[]): void {
  const { left } = node;
  const { view, array: source } = viewIn(node.right);
  const array = context.evaluate(source);
  const round = (item: Value) =>
    context.inScope(() => {
      if (left.type !== 'VariableDeclaration') bind(context, left, item, 'assignment');
      else bind(context, left.declarations[0].id, item, left.kind === 'const' ? 'const' : 'let');
      context.execute(node.body);
    });
  const length = context.guard(() => lengthOf(context, array));
  if (length.kind !== 'scalar') {
    return loop(context, {
      names,
      test: () => truthOf(context, REFUSED),
      body: () => round(REFUSED),
    });
  }
  if (left.type === 'VariableDeclaration' && left.kind === 'var') {
    throw new Refusal('`var` is not translated', 'Use `let` or `const`');
  }
  const counter = newSlot(context, 'index', context.siteOf(node));
  store(context, counter, constant(0));
  const index = () => scalar(load(context, counter));
  const body = () => {
    if (view === 'keys') return round(index());
    if (view !== 'entries') return round(itemAt(context, array, index()));
    const pair = [index(), itemAt(context, array, index())].map((one) => context.keep(one, 'item'));
    round({
      kind: 'group',
      isTuple: true,
      members: new Map(pair.map((one, nth) => [`${nth}`, one])),
    });
  };
  loop(context, {
    names,
    test: () => order(context, '<', index(), lengthOf(context, array)),
    body,
    rounds: length.fact.high,
    next: () => store(context, counter, binary(context, 'add', index(), constant(1))),
  });
}
