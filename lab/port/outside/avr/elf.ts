import { WireError } from '../wire';

const FLASH_BYTES = 32 * 1024;
const RAM_START = 0x100;
export const RAM_BYTES = 2048;

const MAGIC = '\x7fELF';
const MACHINE_AVR = 83;
const Header = { machine: 18, segments: 28, segmentBytes: 42, segmentCount: 44 } as const;
const Segment = { type: 0, offset: 4, address: 8, loadAddress: 12, stored: 16, size: 20 } as const;
const LOADABLE = 1;
/** The linker tells the chip's memories apart by these addresses. */
const DATA_SPACE = 0x800000;
const EEPROM_SPACE = 0x810000;

export interface AvrProgram {
  readonly words: Uint16Array;
  /** The first address after the variables, to which the stack may grow. */
  readonly variablesEnd: number;
}

export function loadElf(file: Buffer): AvrProgram {
  try {
    const isElf = file.toString('latin1', 0, MAGIC.length) === MAGIC;
    if (isElf && file.readUInt16LE(Header.machine) === MACHINE_AVR) return loadSegments(file);
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    throw new WireError('is damaged, or too large for an ATmega328P');
  }
  throw new WireError('is not an ELF file for an AVR');
}

function loadSegments(file: Buffer): AvrProgram {
  const flash = new Uint8Array(FLASH_BYTES);
  let variablesEnd = RAM_START;
  for (let nth = 0; nth < file.readUInt16LE(Header.segmentCount); nth++) {
    const at = file.readUInt32LE(Header.segments) + nth * file.readUInt16LE(Header.segmentBytes);
    const read = (field: keyof typeof Segment) => file.readUInt32LE(at + Segment[field]);
    if (read('type') !== LOADABLE || read('address') >= EEPROM_SPACE) continue;
    if (read('address') >= DATA_SPACE) {
      variablesEnd = Math.max(variablesEnd, read('address') - DATA_SPACE + read('size'));
    }
    const stored = file.subarray(read('offset'), read('offset') + read('stored'));
    if (stored.length < read('stored')) throw new RangeError('cut short');
    if (stored.length > 0) flash.set(stored, read('loadAddress'));
  }
  if (variablesEnd >= RAM_START + RAM_BYTES) throw new RangeError('no room for a stack');
  return { words: new Uint16Array(flash.buffer), variablesEnd };
}
