// The HAL, as hal/c/hal.h has it. Each argument is converted as the simulated device converts it.
import { MAX_RADIUS } from '../../hal/view';
import { constant, effectsOf, numberOf, operation, UNDEFINED } from '../ir/build';
import {
  BOOLEAN,
  FIELD_FACTS,
  hasRange,
  isFloat,
  isPointer,
  Odd,
  only,
  restrict,
  Type,
  whole,
  type Fact,
} from '../ir/fact';
import { Effect, type Expression, type HalCall, type Variable } from '../ir/nodes';
import { Refusal, type Context } from './context';
import { exact, limit, saturate, scalar, toNumber, toRounded, wrap } from './convert';
import { settle } from './flow';
import { fromHost, type Device, type Value } from './values';

type Conversion = (context: Context, value: Value) => Expression;

const wrapped =
  (type: 'u8' | 'u16' | 'u32' | 'i32'): Conversion =>
  (context, value) =>
    wrap(context, value, type);

/** The device has its own way with a fraction that is out of its bounds. */
const clamped =
  (type: 'i8' | 'i32'): Conversion =>
  (context, value) => {
    const given = toNumber(context, value);
    const made = saturate(context, given, type);
    return isFloat(given.fact) ? context.remark(made, 'rounding') : made;
  };

/** Beyond its type, it fails the robot as any other value out of bounds does. */
const bounded =
  (convert: Conversion, least: number, most: number): Conversion =>
  (context, value) =>
    limit(context, convert(context, value), least, most);

const itself: Conversion = (_, value) => scalar(value);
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

const SIGNATURES: Readonly<Record<string, Signature>> = {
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

const PARTS = ['ram', 'flash', 'radio', 'sensor', 'motor', 'timer', 'random', 'fields'];
const SPECIAL = ['random.below', 'motor.jump', 'array.get', 'array.set'];

export const HAL: Device = { kind: 'device', path: 'hal' };

function unknown(owner: string, key: string, known: readonly string[]): Refusal {
  const rewrite = known.length > 0 ? `It has ${known.join(', ')}` : 'Declare it in the behaviour';
  return new Refusal(`\`${owner}\` has no \`${key}\``, rewrite);
}

export function deviceMember(context: Context, { path, member }: Device, key: string): Value {
  const { target, ram } = context.unit;
  const full = path === 'hal' ? key : `${path}.${key}`;
  if (full === 'params') return fromHost(target.params, 'params');
  if (full === 'sensor.radius') return constant(target.radius, { name: 'sensor_radius' });
  if (full === 'flash.length') return constant(target.flash.length, { name: 'flash_length' });
  if (full === 'array.length')
    return constant(ram.get(`${member}`)?.length, { name: `${member}_length` });
  if (path === 'ram') {
    const field = ramField(context, key);
    return field.length ? { kind: 'device', path: 'array', member: key } : context.read(field);
  }
  if (path === 'fields') {
    if (!target.fields.includes(key)) throw unknown('fields', key, target.fields);
    return { kind: 'device', path: 'field', member: key };
  }
  const all = [...PARTS, ...SPECIAL, ...Object.keys(SIGNATURES)];
  if (all.includes(full)) return { kind: 'device', path: full, member };
  const within = path === 'hal' ? /^(\w+)$/ : new RegExp(`^${path}\\.(\\w+)$`);
  throw unknown(
    member ?? path,
    key,
    all.flatMap((name) => within.exec(name)?.[1] ?? []),
  );
}

export function ramField({ unit }: Context, name: string): Variable {
  const field = unit.ram.get(name);
  if (field === undefined) throw unknown('ram', name, [...unit.ram.keys()]);
  return field;
}

export function writeRam(context: Context, field: Variable, given: Value, index?: Expression) {
  const { type = 'f32' } = field;
  const value = type === 'f32' ? published(context, given) : wrap(context, given, type);
  context.emit({ kind: 'assign', variable: field, index, value });
  if (index === undefined) context.state.set(field, value.fact);
}

/** A call that fails must find all its arguments computed, and what they change changed. */
function converted(context: Context, takes: readonly Conversion[], args: readonly Value[]) {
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

function halCall(c: string, javascript: string, operands: Expression[], fact: Fact, effects = 0) {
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

const holes = (from: number, count: number) =>
  Array.from({ length: count }, (_, nth) => `$${from + nth}`);

function finished(context: Context, call: HalCall): Value {
  if (call.fact !== NOTHING) return call;
  context.discard(call);
  return UNDEFINED;
}

export function callDevice(
  context: Context,
  { path, member }: Device,
  args: readonly Value[],
): Value {
  if (path === 'random.below') return below(context, args);
  if (path.startsWith('array.'))
    return callArray(context, ramField(context, `${member}`), path, args);
  if (path === 'motor.jump') {
    throw new Refusal(
      '`motor.jump` lands on any cell of the room, which no real robot can',
      'Use `motor.move`; with `statistical`, set `proposal: local`',
    );
  }
  if (!Object.hasOwn(SIGNATURES, path))
    throw new Refusal(`\`${path}\` is called`, 'Call one of its methods');
  const [name, takes, gives, effects] = SIGNATURES[path];
  const operands = converted(context, takes, args);
  const { flash, fields } = context.unit.target;
  const at = operands.length === 1 ? numberOf(operands[0]) : undefined;
  if (path.startsWith('flash.') && at !== undefined) {
    return constant(flash[path.slice('flash.'.length) as 'u8'](at), { origin: 'from flash' });
  }
  const list = holes(0, operands.length);
  if (member === undefined) {
    const call = halCall(
      `${name}(${list.join(', ')})`,
      `hal.${path}(${list})`,
      operands,
      gives,
      effects,
    );
    return finished(context, call);
  }
  const nth = fields.indexOf(member);
  const c = `${name}(${holes(0, operands.length + 1).join(', ')})`;
  const javascript = `hal.fields[FIELDS[$0]].${path.slice('field.'.length)}(${holes(1, operands.length)})`;
  const field = constant(nth, { name: `Field_${member}` });
  return finished(context, halCall(c, javascript, [field, ...operands], gives, effects));
}

function below(context: Context, args: readonly Value[]): Value {
  const [bound] = converted(context, [bounded(clamped('i32'), 1, 65_536)], args);
  const name = bound.fact.high > u16.high ? 'randomBelowWide' : 'randomBelow';
  const fact = whole(0, bound.fact.high - 1);
  return { ...halCall(`${name}($0)`, 'hal.random.below($0)', [bound], u16, Effect.writes), fact };
}

function callArray(context: Context, field: Variable, path: string, args: readonly Value[]): Value {
  const position = bounded(wrapped('i32'), 0, (field.length ?? 0) - 1);
  if (path === 'array.get') return context.read(field, converted(context, [position], args)[0]);
  const [index, value] = converted(context, [position, itself], args);
  writeRam(context, field, value, index);
  return UNDEFINED;
}

/** Fails the robot if the frame is null, as JavaScript would throw. */
export function present(context: Context, frame: Expression): Expression {
  if (!hasRange(frame.fact)) return (context.discard(frame), context.fail());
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
    return { ...reading('$0->length', u16), fact: whole(0, context.unit.target.frameBytes) };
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
