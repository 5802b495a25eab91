// The members of a frame that is heard or composed.
import { MAX_RADIUS } from '../../hal/view';
import { operation } from '../ir/build';
import { FIELD_FACTS, hasRange, isPointer, restrict, Type, whole, type Fact } from '../ir/fact';
import { Effect, type Expression } from '../ir/nodes';
import { Refusal, type Context } from './context';
import { converted, finished, halCall, holes, itself, SIGNATURES, unknown } from './hal-calls';
import type { Value } from './values';

/** Fails the robot if the frame is null, as JavaScript would throw. */
export function present(context: Context, frame: Expression): Expression {
  if (!hasRange(frame.fact)) {
    context.discard(frame);
    context.failCheck();
  }
  if (frame.fact.odd === 0) return frame;
  return operation('present', [frame], restrict(frame.fact, 1, 1, 0), { fails: true });
}

export function frameMember(context: Context, owner: Expression, key: string): Value {
  const frame = present(context, owner);
  if (!isPointer(frame.fact)) {
    throw new Refusal(
      `\`${key}\` of a number is not translated`,
      'Use `Math`, or plain arithmetic',
    );
  }
  const reading = (c: string, fact: Fact) => halCall(c, `$0.${key}`, [frame], fact, Effect.reads);
  if (key === 'length') {
    return {
      ...reading('$0->length', FIELD_FACTS.u16),
      fact: whole(0, context.unit.target.frameBytes),
    };
  }
  if (key === 'distance') return reading('frameDistance($0)', whole(0, MAX_RADIUS));
  if (key === 'dx') return reading('frameDx($0)', whole(-MAX_RADIUS, MAX_RADIUS));
  if (key === 'dy') return reading('frameDy($0)', whole(-MAX_RADIUS, MAX_RADIUS));
  const isAllowed = frame.fact.type === Type.writer || !key.startsWith('set');
  if (isAllowed && Object.hasOwn(SIGNATURES, `frame.${key}`)) {
    return { kind: 'method', owner: frame, name: key };
  }
  throw unknown('frame', key, ['length', 'distance', 'dx', 'dy', 'u8', 'u16', 'i32', 'f32']);
}

export function callFrame(
  context: Context,
  frame: Expression,
  name: string,
  args: readonly Value[],
) {
  const [c, takes, gives, effects] = SIGNATURES[`frame.${name}`];
  const operands = converted(context, [itself, ...takes], [frame, ...args]);
  const text = `${c}(${holes(0, operands.length).join(', ')})`;
  return finished(
    context,
    halCall(text, `$0.${name}(${holes(1, takes.length)})`, operands, gives, effects),
  );
}
