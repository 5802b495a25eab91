// The operators that work on 32 bits.
import { constant, numberOf, operation } from '../ir/build';
import { factOf, FIELD_FACTS, fitsIn, image, Type, whole, type Fact } from '../ir/fact';
import type { Expression } from '../ir/nodes';
import type { Context } from './context';
import { wrap } from './convert';
import type { Value } from './values';

const LOGIC = {
  and: (x: number, y: number) => x & y,
  or: (x: number, y: number) => x | y,
  xor: (x: number, y: number) => x ^ y,
};

export function logic(context: Context, op: keyof typeof LOGIC, first: Value, second: Value) {
  const [left, right] = [wrap(context, first, 'i32'), wrap(context, second, 'i32')];
  const [x, y] = [numberOf(left), numberOf(right)];
  if (op === 'or' && y === 0 && right.op === 'constant' && !right.name) return left;
  const isKnown = x !== undefined && y !== undefined;
  const fact = isKnown ? factOf(LOGIC[op](x, y)) : logicFact(op, left.fact, right.fact);
  return operation(op, [left, right], fact);
}

function logicFact(op: keyof typeof LOGIC, left: Fact, right: Fact): Fact {
  const unsigned = [left, right].filter(({ low }) => low >= 0);
  if (op === 'and' && unsigned.length > 0) {
    return whole(0, Math.min(...unsigned.map(({ high }) => high)));
  }
  const bits = 32 - Math.clz32(Math.max(left.high, right.high, ~left.low, ~right.low));
  return whole(unsigned.length === 2 ? 0 : -(2 ** bits), 2 ** bits - 1);
}

export function invert(context: Context, value: Value): Expression {
  const operand = wrap(context, value, 'i32');
  return operation('invert', [operand], whole(~operand.fact.high, ~operand.fact.low));
}

export function shift(context: Context, op: '<<' | '>>' | '>>>', first: Value, second: Value) {
  const value = wrap(context, first, op === '>>>' ? 'u32' : 'i32');
  const given = wrap(context, second, 'i32');
  const count = fitsIn(given.fact, whole(0, 31))
    ? given
    : logic(context, 'and', given, constant(31));
  const [x, by] = [numberOf(value), numberOf(count)];
  if (by === 0 && count.op === 'constant' && !count.name) return value;
  const scale = (bits: number, places: number) =>
    op === '<<' ? bits * 2 ** places : Math.floor(bits / 2 ** places);
  const fact = image(Type.whole, scale, value.fact, count.fact);
  if (op !== '<<') return operation('shiftRight', [value, count], fact);
  const wrapped = x !== undefined && by !== undefined ? factOf(x << by) : FIELD_FACTS.i32;
  return operation('shiftLeft', [value, count], fitsIn(fact, FIELD_FACTS.i32) ? fact : wrapped);
}

export function imul(context: Context, first: Value, second: Value): Expression {
  const [left, right] = [wrap(context, first, 'i32'), wrap(context, second, 'i32')];
  const [x, y] = [numberOf(left), numberOf(right)];
  if (x !== undefined && y !== undefined) return constant(Math.imul(x, y));
  const fact = image(Type.whole, (one, other) => one * other + 0, left.fact, right.fact);
  if (fitsIn(fact, FIELD_FACTS.i32)) return operation('multiply', [left, right], fact);
  return operation('imul', [left, right], FIELD_FACTS.i32);
}

export function clz32(context: Context, value: Value): Expression {
  const operand = wrap(context, value, 'u32');
  const { low, high } = operand.fact;
  return operation('clz32', [operand], whole(Math.clz32(high), Math.clz32(low)));
}
