// What each target plays: several lives of a few turns, each life from RAM contents of its own.
import { FIELD_BYTES, type FieldType, type RamMap } from '../../../hal/ram';
import { ramAccess } from '../../../sim-world/ram-access';
import { Dice } from './dice';
import { Turn } from './scripted-hal';

const TURNS = 3;
/** A record is whether the turn failed, the hash of its acts, and then RAM. */
export const RECORD_HEAD = 5;

export interface Life {
  readonly boots: boolean;
  readonly seed: number;
  readonly ram: Buffer;
}

export interface Firmware {
  boot?(hal: object): void;
  step(hal: object): void;
}

// prettier-ignore
const FLOAT_EDGES = [0, -0, 1, -1, 0.5, -0.5, 2.5, -2.5, NaN, Infinity, -Infinity, 2 ** 24, 2 ** 31,
  -(2 ** 31), 2 ** 32, 3.4028234e38, -3.4028234e38, 1e-45, 1.2e-38, 0.49999997];

function entriesOf({ fields }: RamMap): { type: FieldType; at: number }[] {
  return fields.flatMap(({ type, length = 1, offsetBytes }) =>
    Array.from({ length }, (_, nth) => ({ type, at: offsetBytes + nth * FIELD_BYTES[type] })),
  );
}

export function livesFor(map: RamMap, seed: string): Life[] {
  const dice = new Dice(seed);
  type Filler = (type: FieldType) => number;
  const small: Filler = (type) => dice.between(-40, 90) / (type === 'f32' ? 7 : 10);
  const any: Filler = (type) =>
    dice.between(-(2 ** 31), 2 ** 31) * (type === 'f32' ? 2 ** dice.between(-50, 10) : 1);
  const edge: Filler = (type) => {
    const half = 2 ** (8 * FIELD_BYTES[type] - 1);
    return dice.pick(type === 'f32' ? FLOAT_EDGES : [0, 1, -1, -1, half, half, half - 1]);
  };
  const mixed: Filler = (type) => dice.pick([small, any, edge])(type);
  return [() => 0, small, any, edge, edge, mixed].map((filler: Filler, nth) => {
    const ram = Buffer.alloc(map.bytes);
    for (const { type, at } of entriesOf(map)) {
      const [value, bytes] = [filler(type), FIELD_BYTES[type]];
      if (type === 'f32') ram.writeFloatLE(value, at);
      else ram.writeUIntLE((value >>> 0) % 2 ** (8 * bytes), at, bytes);
    }
    return { boots: nth === 0, seed: dice.between(0, 2 ** 31), ram };
  });
}

/** For stub/driver.c. */
export function encode(lives: readonly Life[]): Buffer {
  const parts = lives.flatMap(({ boots, seed, ram }) => [
    Buffer.of(Number(boots), seed, seed >> 8, seed >> 16, seed >> 24),
    ram,
  ]);
  return Buffer.concat([Buffer.of(lives[0].ram.length, TURNS, lives.length), ...parts]);
}

export interface Robot {
  readonly map: RamMap;
  readonly params: object;
  readonly fields: readonly string[];
}

/** Does what stub/driver.c does. */
export function play(firmware: Firmware, robot: Robot, lives: readonly Life[]): Buffer[] {
  const memory = new Uint8Array(robot.map.bytes);
  const ram = ramAccess(robot.map, memory.buffer, { robot: 0 });
  const records: Buffer[] = [];
  for (const life of lives) {
    memory.set(life.ram);
    for (let nth = 0, hasFailed = false; nth < TURNS && !hasFailed; nth++) {
      const turn = new Turn(life.seed + nth);
      const hal = turn.hal(ram, robot.params, robot.fields);
      try {
        firmware[life.boots && nth === 0 ? 'boot' : 'step']?.(hal);
      } catch {
        hasFailed = true;
      }
      const head = Buffer.alloc(RECORD_HEAD, Number(hasFailed));
      head.writeInt32LE(turn.actsHash, 1);
      records.push(Buffer.concat([head, memory]));
    }
  }
  return records;
}

export function recordsIn(output: Buffer, map: RamMap): Buffer[] {
  const size = RECORD_HEAD + map.bytes;
  const length = Math.ceil(output.length / size);
  return Array.from({ length }, (_, nth) => output.subarray(nth * size, (nth + 1) * size));
}

/** JavaScript leaves the bits of a NaN open. */
export function withSettledNans(record: Buffer, map: RamMap): Buffer {
  const copy = Buffer.from(record);
  for (const { type, at } of entriesOf(map)) {
    const isNan = type === 'f32' && Number.isNaN(copy.readFloatLE(RECORD_HEAD + at));
    if (isNan) copy.writeUInt32LE(0x7fc00000, RECORD_HEAD + at);
  }
  return copy;
}

/** The first way in which `actual` departs from the twin's records. */
export function departure(actual: Buffer[], twin: Buffer[], map: RamMap): string | undefined {
  const nth = twin.findIndex((record, at) => !actual[at]?.equals(record));
  if (nth === -1) return actual.length > twin.length ? 'it has too many records' : undefined;
  if (actual[nth]?.length !== twin[nth].length) return `record ${nth} is missing`;
  const parts = [
    { name: 'failed', from: 0, bytes: 1 },
    { name: 'acts', from: 1, bytes: 4 },
    ...map.fields.map(({ name, type, length = 1, offsetBytes }) => ({
      name: `ram.${name}`,
      from: RECORD_HEAD + offsetBytes,
      bytes: length * FIELD_BYTES[type],
    })),
  ];
  const differing = parts.flatMap(({ name, from, bytes }) => {
    const [own, other] = [actual, twin].map((all) => all[nth].toString('hex', from, from + bytes));
    return own === other ? [] : [`${name} is ${own}, and the twin's ${other}`];
  });
  return `in record ${nth}, ${differing.join('; ') || 'the padding differs'}`;
}
