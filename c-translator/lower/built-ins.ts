// The functions that JavaScript itself supplies.
import type { FieldType } from '../../hal/ram';
import { both, constant, UNDEFINED } from '../ir/build';
import { Odd, Type } from '../ir/fact';
import type { Expression } from '../ir/nodes';
import { binary, extreme, rounding, unary } from './arithmetic';
import { clz32, imul } from './bits';
import { decided, equal, isFiniteNumber, isMissing } from './compare';
import { Refusal, type Context } from './context';
import { scalar, toNumber, toRounded } from './convert';
import { truthOf } from './flow';
import { callMath } from './library-calls';
import {
  changed,
  entryOf,
  fill,
  isHostList,
  itemsOf,
  newList,
  newTuple,
  push,
  sizedList,
} from './lists';
import { keysOf, member, sharedState } from './members';
import { power } from './operators';
import { describe, fromHost, knownValue, type Host, type Value } from './values';

type Native = (context: Context, args: readonly Value[]) => Value;

/** A longer array is mapped by a loop, and can then hold only numbers. */
const MAX_UNROLLED = 32;

const TYPED_ARRAYS: Readonly<Record<string, FieldType>> = {
  Uint8Array: 'u8',
  Int8Array: 'i8',
  Uint16Array: 'u16',
  Int16Array: 'i16',
  Uint32Array: 'u32',
  Int32Array: 'i32',
  Float32Array: 'f32',
};

/** Takes so many arguments, and computes any others for their effects. */
const taking =
  (count: number, work: (context: Context, ...args: Value[]) => Value): Native =>
  (context, args) => {
    args.slice(count).forEach((extra) => context.discard(extra));
    return work(context, ...Array.from({ length: count }, (_, nth) => args[nth] ?? UNDEFINED));
  };

/** A test that is false for anything but a number. */
const ofNumbers = (test: (context: Context, value: Expression) => Expression) =>
  taking(1, (context, value) => {
    const isNumber = value.kind === 'scalar' && value.fact.type & (Type.whole | Type.float);
    if (value.kind === 'choice' || value.kind === 'refused') scalar(value);
    return isNumber ? test(context, value) : decided(context, false, value);
  });

const isNaN = (context: Context, value: Expression) => isMissing(context, value, Odd.nan);

function isInteger(context: Context, given: Expression): Expression {
  const value = context.keep(given);
  const number = toNumber(context, value);
  const isWhole = equal(context, rounding(context, 'trunc', number), number, false);
  return both(isFiniteNumber(context, value), isWhole);
}

function hypot(context: Context, args: readonly Value[]): Value {
  const known = args.map((value) => knownValue(value)?.value);
  if (known.every((value) => typeof value === 'number')) return constant(Math.hypot(...known));
  const squares = args.map((value) => power(context, value, constant(2)));
  return unary(
    context,
    'sqrt',
    squares.reduce((sum, one) => binary(context, 'add', sum, one)),
  );
}

const NATIVES = new Map<unknown, Native>([
  ...(['floor', 'ceil', 'round', 'trunc'] as const).map(
    (name) => [Math[name], taking(1, (context, x) => rounding(context, name, x))] as const,
  ),
  ...(['abs', 'sign', 'sqrt'] as const).map(
    (name) => [Math[name], taking(1, (context, x) => unary(context, name, x))] as const,
  ),
  [Math.min, (context, args) => extreme(context, 'min', args)],
  [Math.max, (context, args) => extreme(context, 'max', args)],
  [Math.fround, taking(1, toRounded)],
  [Math.imul, taking(2, imul)],
  [Math.clz32, taking(1, clz32)],
  [Math.pow, taking(2, power)],
  [Math.hypot, hypot],
  [Number, (context, args) => (args.length > 0 ? taking(1, toNumber)(context, args) : constant(0))],
  [Boolean, taking(1, truthOf)],
  [Number.isNaN, ofNumbers(isNaN)],
  [Number.isFinite, ofNumbers(isFiniteNumber)],
  [Number.isInteger, ofNumbers(isInteger)],
  [globalThis.isNaN, taking(1, (context, x) => isNaN(context, toNumber(context, x)))],
  [globalThis.isFinite, taking(1, (context, x) => isFiniteNumber(context, toNumber(context, x)))],
  [Array, (context, args) => construct(context, fromHost(Array, 'Array'), args)],
  [Array.from, arrayFrom],
  [Object.keys, taking(1, (_, object) => fromHost(keysOf(object), 'keys'))],
  [Object.values, taking(1, (context, object) => listed(context, object, (_, value) => value))],
  [
    Object.entries,
    taking(1, (context, object) =>
      listed(context, object, (key, value) => tuple(context, [key, value], 'entry')),
    ),
  ],
]);

function listed(context: Context, object: Value, make: (key: Value, value: Value) => Value) {
  const keys = keysOf(object).map((key) => fromHost(key, ''));
  return tuple(
    context,
    keys.map((key) => make(key, member(context, object, key))),
  );
}

/** The call is the last part of the path, so that names the place where its array is made. */
function tuple(context: Context, items: readonly Value[], part = 'result'): Value {
  return newTuple(context, `${context.position.path}/${part}`, 'items', items);
}

function callLibrary(context: Context, found: unknown, args: readonly Value[]): Value {
  return context.call(fromHost(found, (found as () => void).name), args);
}

export function callNative(context: Context, callee: Host, args: readonly Value[], self?: Value) {
  const { name } = callee.value as () => void;
  const native = NATIVES.get(callee.value);
  const { math } = context.unit.library;
  if (self?.kind === 'host' && isHostList(self.value))
    return callOnConstant(context, self, name, args);
  const known = args.map(knownValue);
  if (callee.value === Number && known[0]) return constant(Number(known[0].value));
  if (native) return native(context, args);
  if (Object.hasOwn(math, name) && Reflect.get(Math, name) === callee.value) {
    return callMath(context, name, args);
  }
  throw new Refusal(
    `\`${callee.name.replaceAll('_', '.')}\` is not translated`,
    callee.value === Math.random
      ? 'Use `hal.random.unit()`'
      : 'Use functions of your own, the HAL and `Math`; or call it once, outside `boot` and `step`',
  );
}

const CHANGING = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set)$/;

function callOnConstant(context: Context, self: Host, name: string, args: readonly Value[]): Value {
  if (CHANGING.test(name)) throw sharedState(self.name);
  const known = args.map(knownValue);
  const areData = known.every((one) => one && typeof one.value !== 'function');
  if (areData && !/^(entries|keys|values|matchAll)$/.test(name)) {
    const method = Reflect.get(Object(self.value), name) as (...values: unknown[]) => unknown;
    return fromHost(
      method.apply(
        self.value,
        known.map((one) => one?.value),
      ),
      `${self.name}_${name}`,
    );
  }
  if (typeof self.value === 'string') throw unknownMethod(self, name);
  return callOnArray(context, self, name, args);
}

function unknownMethod(self: Value, name: string): Refusal {
  return new Refusal(
    `\`${name}\` of ${describe(self)} is not translated`,
    'Write it as a `for` loop',
  );
}

export function callOnArray(
  context: Context,
  self: Value,
  name: string,
  args: readonly Value[],
): Value {
  if (name === 'push' || name === 'fill') {
    if (self.kind === 'group') changed(context, self);
    if (self.kind !== 'list') throw unknownMethod(self, name);
    if (name === 'fill') return fill(context, self, args);
    const kept = args.length > 1 ? args.map((value) => context.keep(value)) : args;
    return kept.reduce(
      (_, value) => push(context, self, value),
      member(context, self, fromHost('length', '')),
    );
  }
  const { lists } = context.unit.library;
  if (!Object.hasOwn(lists, name)) throw unknownMethod(self, name);
  const isTyped =
    self.kind === 'list' ? self.entries.type : self.kind === 'host' && !Array.isArray(self.value);
  if (isTyped && (name === 'map' || name === 'filter')) {
    throw new Refusal(
      `\`${name}\` of a typed array is not translated`,
      `Write \`[...array].${name}(…)\``,
    );
  }
  const items = itemsOf(context, self);
  if (name === 'map' && items && items.length <= MAX_UNROLLED) {
    return mapped(context, items, (item, nth) =>
      context.call(args[0], [item, constant(nth), self]),
    );
  }
  return callLibrary(context, lists[name], [self, ...args]);
}

function mapped(context: Context, items: Value[], change: (item: Value, nth: number) => Value) {
  const { path } = context.position;
  const each = (item: Value, nth: number) =>
    context.within({ path: `${path}/${nth}` }, () => context.keep(change(item, nth), 'item'));
  return tuple(context, items.map(each));
}

function arrayFrom(context: Context, [source = UNDEFINED, change]: readonly Value[]): Value {
  const { lists, varyingLists } = context.unit.library;
  const apply = (item: Value, nth: number) =>
    change ? context.call(change, [item, constant(nth)]) : item;
  let items = itemsOf(context, source);
  const isLength = items === undefined && (source.kind === 'group' || source.kind === 'host');
  const length = isLength ? member(context, source, fromHost('length', '')) : undefined;
  const count = length && knownValue(length)?.value;
  if (typeof count === 'number' && count <= MAX_UNROLLED)
    items = Array.from({ length: count }, () => UNDEFINED);
  if (items && items.length <= MAX_UNROLLED) return mapped(context, items, apply);
  if (length && change) return callLibrary(context, varyingLists.generate, [length, change]);
  if (change) return callLibrary(context, lists.map, [source, change]);
  const copy = newList(context, `${context.position.path}/result`, 'items');
  append(context, copy, source);
  return copy;
}

export function append(context: Context, list: Value, items: Value): void {
  callLibrary(context, context.unit.library.varyingLists.append, [list, items]);
}

/** `Math.min(...list)` or `Math.max(...list)`, where the list's length varies. */
export function extremeOf(context: Context, callee: Value, list: Value): Value {
  const { min, max } = context.unit.library.varyingLists;
  const found =
    callee.kind === 'host' &&
    new Map<unknown, unknown>([
      [Math.min, min],
      [Math.max, max],
    ]).get(callee.value);
  if (found) return callLibrary(context, found, [list]);
  throw new Refusal('an array of varying length is spread into a call', 'Pass the array itself');
}

/** `new callee(...args)` */
export function construct(
  context: Context,
  callee: Value,
  args: readonly Value[],
  name = 'items',
): Value {
  const made = callee.kind === 'host' ? ((callee.value as { name?: string }).name ?? '') : '';
  const isNative = callee.kind === 'host' && Reflect.get(globalThis, made) === callee.value;
  const type = Object.hasOwn(TYPED_ARRAYS, made) ? TYPED_ARRAYS[made] : undefined;
  if (!isNative || (type === undefined && made !== 'Array' && made !== 'Float64Array')) {
    scalar(callee.kind === 'refused' ? callee : UNDEFINED);
    throw new Refusal(
      `\`new\` of ${describe(callee)} needs a heap, which a robot lacks`,
      'Use an array of fixed size, or a plain object and functions',
    );
  }
  const site = `${context.position.path}/result`;
  const [first] = args;
  const isSized = args.length === 1 && first.kind === 'scalar';
  if (made === 'Array' && !isSized) return newTuple(context, site, name, args);
  const list = newList(context, site, name, type);
  if (isSized) {
    const sized = sizedList(context, list, first);
    return made === 'Float64Array' ? fill(context, sized, [constant(0)]) : sized;
  }
  const items = first && itemsOf(context, first);
  if (!items)
    throw new Refusal(`this \`new ${made}\` is not translated`, 'Give a length, or a fixed list');
  const sized = type ? sizedList(context, list, constant(items.length)) : list;
  items.forEach((item, nth) =>
    type
      ? entryOf(context, sized, constant(nth)).set(item)
      : push(context, sized, toNumber(context, item)),
  );
  return sized;
}
