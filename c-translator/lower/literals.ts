// Objects, arrays and text as the source writes them out.
import type { AnyNode, ArrayExpression, Literal, ObjectExpression, TemplateLiteral } from 'acorn';
import { constant, numberOf, UNDEFINED } from '../ir/build';
import { Origin } from '../source/syntax';
import { append, spreadOf } from './array-methods';
import { keyOf } from './bindings';
import { Refusal, SKIP, type Context } from './context';
import { inOrder } from './flow';
import { newList, newTuple, push } from './list-changes';
import { itemAt, itemsOf, lengthOf } from './lists';
import { keysOf, member } from './members';
import { operate } from './operators';
import { newSlot, store } from './slots';
import { fromHost, knownValue, type Slot, type Value } from './values';

export function literal({ unit }: Context, node: Literal): Value {
  const { value } = node;
  if (typeof value === 'bigint' || node.regex) {
    throw new Refusal(`\`${node.raw}\` is not translated`, 'Use plain numbers');
  }
  if (typeof value !== 'number' || node.loc?.source !== Origin.behavior) return fromHost(value, '');
  // The bundler leaves the name of an enum's member in a comment.
  const name = /^ \/\* (\w+) \*\//.exec(unit.code.slice(node.end, node.end + 80))?.[1];
  return constant(value, { name });
}

export function template(context: Context, { quasis, expressions }: TemplateLiteral): Value {
  const text = (nth: number) => fromHost(quasis[nth].value.cooked, '');
  return expressions.reduce<Value>((start, node, nth) => {
    const joined = operate(context, '+', start, context.evaluate(node));
    return operate(context, '+', joined, text(nth + 1));
  }, text(0));
}

/** The items that `...array` stands for, unless their number varies. */
function spreadItems(context: Context, array: Value): Value[] | undefined {
  const items = itemsOf(context, array);
  const length = items ? undefined : numberOf(lengthOf(context, array));
  if (length === undefined) return items;
  return Array.from({ length }, (_, nth) => context.keep(itemAt(context, array, constant(nth))));
}

/** A call's arguments or an array's items, after `first`. `whenVarying` takes an array of varying length. */
export function itemsFrom(
  context: Context,
  nodes: readonly (AnyNode | null)[],
  whenVarying: (array: Value) => Value,
  first: Value = UNDEFINED,
): Value[] {
  const spread = new Map<number, Value[]>();
  const operands = nodes.map((node, nth) => () => {
    if (node === null) throw new Refusal('this array has holes', 'Give each entry a value');
    if (node.type !== 'SpreadElement') return context.evaluate(node);
    const array = spreadOf(context, node.argument);
    const items = spreadItems(context, array);
    if (items === undefined) return whenVarying(array);
    spread.set(nth + 1, items);
    return UNDEFINED;
  });
  return inOrder(context, [() => first, ...operands]).flatMap(
    (value, nth) => spread.get(nth) ?? [value],
  );
}

export function arrayLiteral(context: Context, node: ArrayExpression, name = 'items'): Value {
  const site = context.siteOf(node);
  if (!context.lessons.has(site, 'changed')) {
    const whenVarying = () => {
      context.lessons.learn(site, 'changed');
      throw SKIP;
    };
    return newTuple(context, site, name, itemsFrom(context, node.elements, whenVarying).slice(1));
  }
  const list = newList(context, site, name);
  for (const element of node.elements) {
    if (element?.type === 'SpreadElement')
      append(context, list, spreadOf(context, element.argument));
    else push(context, list, element ? context.evaluate(element) : UNDEFINED);
  }
  return list;
}

export function objectLiteral(context: Context, node: ObjectExpression, name?: string): Value {
  const site = context.siteOf(node);
  const members = new Map<string, Value | Slot>();
  const add = (key: string, value: Value) => {
    const called = name ? `${name}_${key}` : key;
    if (!context.lessons.has(`${site}.${key}`, 'changed'))
      return members.set(key, context.keep(value, called));
    const slot = newSlot(context, called, `${site}.${key}`);
    store(context, slot, value);
    return members.set(key, slot);
  };
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      const source = context.evaluate(property.argument);
      for (const key of keysOf(source)) add(key, member(context, source, fromHost(key, '')));
      continue;
    }
    const key = knownValue(keyOf(context, property.key, property.computed));
    if (key === undefined || property.kind !== 'init') {
      throw new Refusal('this member is not translated', 'Write it as `name: value`');
    }
    add(String(key.value), context.evaluate(property.value));
  }
  return { kind: 'group', isTuple: false, members, site };
}
