// The members of `hal`: its devices, RAM and parameters.
import { constant, numberOf, UNDEFINED } from '../ir/build';
import { FIELD_FACTS, whole } from '../ir/fact';
import { Effect, type Expression, type Variable } from '../ir/nodes';
import { Refusal, type Context } from './context';
import { wrap } from './convert';
import {
  bounded,
  clamped,
  converted,
  finished,
  halCall,
  holes,
  itself,
  published,
  SIGNATURES,
  unknown,
  wrapped,
} from './hal-calls';
import { fromHost, type Device, type Value } from './values';

const PARTS = ['ram', 'flash', 'radio', 'sensor', 'motor', 'timer', 'random', 'fields'];
const SPECIAL = ['random.below', 'motor.jump', 'array.get', 'array.set'];

export const HAL: Device = { kind: 'device', path: 'hal' };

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
  const { u16 } = FIELD_FACTS;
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
