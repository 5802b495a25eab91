// `new`, which makes only arrays.
import type { FieldType } from '../../hal/ram';
import { constant, UNDEFINED } from '../ir/build';
import { Refusal, type Context } from './context';
import { scalar, toNumber } from './convert';
import { entryOf, fill, newList, newTuple, push, sizedList } from './list-changes';
import { itemsOf } from './lists';
import { describe, type Value } from './values';

const TYPED_ARRAYS: Readonly<Record<string, FieldType>> = {
  Uint8Array: 'u8',
  Int8Array: 'i8',
  Uint16Array: 'u16',
  Int16Array: 'i16',
  Uint32Array: 'u32',
  Int32Array: 'i32',
  Float32Array: 'f32',
};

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
