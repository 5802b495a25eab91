// The functions of hal/c/hal.h. Each argument is converted as the simulated device converts it.
import { effectsOf, operation, UNDEFINED } from '../ir/build';
import { BOOLEAN, FIELD_FACTS, isFloat, Odd, only, Type, whole, type Fact } from '../ir/fact';
import { Effect, type Expression, type HalCall } from '../ir/nodes';
import { Refusal, type Context } from './context';
import { exact, limit, saturate, scalar, toNumber, toRounded, wrap } from './convert';
import { settle } from './flow';
import type { Value } from './values';

export type Conversion = (context: Context, value: Value) => Expression;

export const wrapped =
  (type: 'u8' | 'u16' | 'u32' | 'i32'): Conversion =>
  (context, value) =>
    wrap(context, value, type);

/** The device has its own way with a fraction that is out of its bounds. */
export const clamped =
  (type: 'i8' | 'i32'): Conversion =>
  (context, value) => {
    const given = toNumber(context, value);
    const made = saturate(context, given, type);
    return isFloat(given.fact) ? context.remark(made, 'rounding') : made;
  };

/** Beyond its type, it fails the robot as any other value out of bounds does. */
export const bounded =
  (convert: Conversion, least: number, most: number): Conversion =>
  (context, value) =>
    limit(context, convert(context, value), least, most);

export const itself: Conversion = (_, value) => scalar(value);
const step = bounded(wrapped('i32'), -128, 127);
const offset = clamped('i8');
const channel = bounded(wrapped('i32'), 0, 255);
const place = bounded(clamped('i32'), 0, 65_535);
const address: Conversion = (context, value) => wrap(context, exact(context, value), 'u32');

/** The bits of a NaN differ from chip to chip, and here they would show. */
export const published: Conversion = (context, value) => {
  const rounded = toRounded(context, value);
  return rounded.fact.odd & Odd.nan ? operation('publish', [rounded], rounded.fact) : rounded;
};

const { u8, u16, i32, f32 } = FIELD_FACTS;
const NOTHING = only(Odd.undefined);
const FRAME: Fact = { type: Type.frame, low: 1, high: 1, odd: Odd.null };
const WRITER: Fact = { type: Type.writer, low: 1, high: 1, odd: 0 };
const UNIT: Fact = { type: Type.float, low: 0, high: 1 - 2 ** -24, odd: 0 };
const ACTS = Effect.writes | Effect.fails;
const LOOKS = Effect.reads | Effect.fails;

type Signature = readonly [c: string, takes: readonly Conversion[], gives: Fact, effects: number];

export const SIGNATURES: Readonly<Record<string, Signature>> = {
  serial: ['halSerial', [], whole(0, i32.high), 0],
  rebooted: ['halRebooted', [], BOOLEAN, 0],
  setLed: ['halSetLed', [wrapped('u8')], NOTHING, Effect.writes],
  hold: ['halHold', [], NOTHING, Effect.writes],
  leave: ['halLeave', [], NOTHING, Effect.writes],
  'radio.compose': ['radioCompose', [bounded(wrapped('i32'), 0, 65_535)], WRITER, ACTS],
  'radio.send': ['radioSend', [channel], NOTHING, ACTS],
  'radio.receive': ['radioReceive', [channel], FRAME, ACTS],
  'radio.share': ['radioShare', [wrapped('u32'), published], NOTHING, ACTS],
  // Each share is a packet, and no inbox holds so many.
  'radio.count': ['radioCount', [wrapped('u32')], whole(0, 2 ** 20), ACTS],
  'radio.sum': ['radioSum', [wrapped('u32')], f32, ACTS],
  'sensor.isFree': ['sensorIsFree', [offset, offset], BOOLEAN, 0],
  'sensor.neighbours': ['sensorNeighbours', [], u8, 0],
  'sensor.viewKey': ['(int32_t)sensorViewKey', [], i32, 0],
  'motor.move': ['motorMove', [step, step], BOOLEAN, ACTS],
  'timer.now': ['timerNow', [], whole(0, i32.high), 0],
  'timer.sleep': ['timerSleep', [bounded(exact, 1, i32.high)], NOTHING, ACTS],
  'random.bits': ['(int32_t)randomBits', [], i32, Effect.writes],
  'random.unit': ['randomUnit', [], UNIT, Effect.writes],
  'flash.u8': ['flashU8', [address], u8, 0],
  'flash.i32': ['flashI32', [wrapped('u32')], i32, 0],
  'flash.f32': ['flashF32', [wrapped('u32')], f32, 0],
  'field.read': ['fieldRead', [offset, offset], f32, 0],
  'field.add': ['fieldAdd', [toRounded], NOTHING, ACTS],
  'field.take': ['fieldTake', [toRounded], f32, ACTS],
  'frame.u8': ['frameU8', [place], u8, LOOKS],
  'frame.u16': ['frameU16', [place], u16, LOOKS],
  'frame.i32': ['frameI32', [place], i32, LOOKS],
  'frame.f32': ['frameF32', [place], f32, LOOKS],
  'frame.setU8': ['frameSetU8', [place, wrapped('u8')], NOTHING, ACTS],
  'frame.setU16': ['frameSetU16', [place, wrapped('u16')], NOTHING, ACTS],
  'frame.setI32': ['frameSetI32', [place, wrapped('i32')], NOTHING, ACTS],
  'frame.setF32': ['frameSetF32', [place, published], NOTHING, ACTS],
};

/** A call that fails must find all its arguments computed, and what they change changed. */
export function converted(context: Context, takes: readonly Conversion[], args: readonly Value[]) {
  const convert = (values: readonly Value[]) =>
    takes.map((conversion, nth) => conversion(context, values[nth] ?? UNDEFINED));
  args.slice(takes.length).forEach((extra) => context.discard(extra));
  const tried = context.attempt(context.state, () => convert(args));
  const isSafe =
    tried.state &&
    tried.block.length === 0 &&
    tried.value.filter((one) => one.effects & ACTS).length < 2;
  return isSafe ? tried.value : convert(settle(context, args.slice(0, takes.length)));
}

export function halCall(
  c: string,
  javascript: string,
  operands: Expression[],
  fact: Fact,
  effects = 0,
) {
  const all = effects | effectsOf(operands);
  return {
    kind: 'scalar',
    op: 'hal',
    c,
    javascript,
    operands,
    fact,
    declared: fact,
    effects: all,
  } satisfies HalCall;
}

export const holes = (from: number, count: number) =>
  Array.from({ length: count }, (_, nth) => `$${from + nth}`);

export function finished(context: Context, call: HalCall): Value {
  if (call.fact !== NOTHING) return call;
  context.discard(call);
  return UNDEFINED;
}

export function unknown(owner: string, key: string, known: readonly string[]): Refusal {
  const rewrite = known.length > 0 ? `It has ${known.join(', ')}` : 'Declare it in the behaviour';
  return new Refusal(`\`${owner}\` has no \`${key}\``, rewrite);
}
