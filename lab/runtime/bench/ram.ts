import type { FieldType, RamArray, RamLayout } from '../../../hal/ram';

const WRAP: Record<FieldType, (value: number) => number> = {
  u8: (value) => value & 0xff,
  i8: (value) => (value << 24) >> 24,
  u16: (value) => value & 0xffff,
  i16: (value) => (value << 16) >> 16,
  u32: (value) => value >>> 0,
  i32: (value) => value | 0,
  f32: Math.fround,
};

/** Zeroed RAM that takes no field but the declared ones. */
export function benchRam(layout: RamLayout): object {
  const ram = {};
  for (const [name, field] of Object.entries(layout)) {
    const access = typeof field === 'string' ? single(field) : { value: array(name, ...field) };
    Object.defineProperty(ram, name, { ...access, enumerable: true });
  }
  return Object.preventExtensions(ram);
}

function single(type: FieldType): PropertyDescriptor {
  let stored = 0;
  return { get: () => stored, set: (value: number) => void (stored = WRAP[type](value)) };
}

function array(name: string, type: FieldType, length: number): RamArray {
  const stored = new Array<number>(length).fill(0);
  const checked = (index: number) => {
    if (index in stored) return index;
    throw new RangeError(`ram.${name} has ${length} entries, so no index ${index}`);
  };
  return {
    length,
    get: (index) => stored[checked(index)],
    set: (index, value) => void (stored[checked(index)] = WRAP[type](value)),
  };
}
