// Text that is made of numbers as the robot runs. It serves only to be logged or thrown.
import { NULLISH } from '../ir/fact';
import type { Expression } from '../ir/nodes';
import { isMissing } from './compare';
import { Refusal, SKIP, type Context } from './context';
import { branch } from './flow';
import { knownValue, MESSAGE, type Value } from './values';

export const FORMATS = /^(toFixed|toString|toPrecision|toExponential)$/;

export function message(context: Context, parts: readonly Value[]): Value {
  if (parts.some(({ kind }) => kind === 'refused')) throw SKIP;
  for (const part of parts) context.discard(part);
  return MESSAGE;
}

/** `number.toFixed(digits)` and its kin. */
export function formatted(
  context: Context,
  number: Expression,
  name: string,
  args: readonly Value[],
): Value {
  const known = args.map(knownValue);
  if (
    known.includes(undefined) ||
    !isAccepted(
      name,
      known.map((one) => one?.value),
    )
  ) {
    throw new Refusal(`this \`${name}\` can throw`, 'Give it a constant that is in its range');
  }
  branch(context, isMissing(context, number, NULLISH), () => context.fail());
  return MESSAGE;
}

function isAccepted(name: string, args: readonly unknown[]): boolean {
  try {
    Reflect.apply(Reflect.get(Number.prototype, name), 1, args);
    return true;
  } catch {
    return false;
  }
}
