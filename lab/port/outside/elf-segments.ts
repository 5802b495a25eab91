const MAGIC = '\x7fELF';
const Header = { machine: 18, segments: 28, segmentBytes: 42, segmentCount: 44 } as const;
const Entry = { type: 0, offset: 4, address: 8, loadAddress: 12, stored: 16, size: 20 } as const;
const LOADABLE = 1;

export const Machine = { arm: 40, avr: 83 } as const;

/** A part of a program that goes into a chip's memory. */
export interface Segment {
  /** Where it is while the program runs. */
  readonly address: number;
  readonly sizeBytes: number;
  /** Where `stored` is flashed. */
  readonly loadAddress: number;
  readonly stored: Uint8Array;
}

/** Undefined unless this is an ELF file for that machine. A `RangeError` if it is cut short. */
export function segmentsOf(file: Buffer, machine: number): Segment[] | undefined {
  const isElf = file.toString('latin1', 0, MAGIC.length) === MAGIC;
  if (!isElf || file.readUInt16LE(Header.machine) !== machine) return undefined;
  const segments: Segment[] = [];
  for (let nth = 0; nth < file.readUInt16LE(Header.segmentCount); nth++) {
    const at = file.readUInt32LE(Header.segments) + nth * file.readUInt16LE(Header.segmentBytes);
    const read = (field: keyof typeof Entry) => file.readUInt32LE(at + Entry[field]);
    if (read('type') !== LOADABLE) continue;
    const stored = file.subarray(read('offset'), read('offset') + read('stored'));
    if (stored.length < read('stored')) throw new RangeError('cut short');
    const [address, sizeBytes, loadAddress] = [read('address'), read('size'), read('loadAddress')];
    segments.push({ address, sizeBytes, loadAddress, stored });
  }
  return segments;
}
