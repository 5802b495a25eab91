import { constant, numberOf, operation, UNDEFINED } from '../ir/build';
import { FIELD_FACTS } from '../ir/fact';
import type { Expression } from '../ir/nodes';
import type { Context } from './context';
import { scalar, toFloat, toNumber } from './convert';
import { fromHost, type Value } from './values';

/** A function of `Math` that library/math.ts has. */
export function callMath(context: Context, name: string, args: readonly Value[]): Expression {
  const exact = Reflect.get(Math, name) as (...values: number[]) => number;
  args.slice(exact.length).forEach((extra) => context.discard(extra));
  const numbers = Array.from({ length: exact.length }, (_, nth) =>
    toNumber(context, args[nth] ?? UNDEFINED),
  );
  const known = numbers.map(numberOf);
  if (known.every((value) => value !== undefined)) return constant(exact(...known));
  // For any argument, so that there is one translation of each, and it always rounds alike.
  const floats = numbers.map((value) =>
    operation('toFloat', [toFloat(context, value)], FIELD_FACTS.f32),
  );
  const result = context.call(fromHost(context.unit.library.math[name], `Math_${name}`), floats);
  return context.remark(scalar(result), 'rounding');
}
