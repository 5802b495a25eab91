import { readBytes } from '../../input/files/bytes';
import { loadElf } from './avr/elf';
import { EmulatedAvr } from './avr/emulated-avr';
import { Connection } from './connection';
import { hostWire } from './host-wire';
import type { Placement } from './placement';
import { QemuWire } from './qemu-wire';
import { serialWire } from './serial-wire';

const MAX_ELF_BYTES = 16 * 2 ** 20;
/** An emulated chip's seconds are its own, whatever else the machine is doing. */
const EMULATED_PATIENCE_SECONDS = 2;
const PATIENCE_SECONDS = 20;

export function connect({ kind, path }: Placement): Connection {
  if (kind === 'avr') {
    const avr = new EmulatedAvr(loadElf(readBytes(path, MAX_ELF_BYTES)));
    return new Connection(avr, EMULATED_PATIENCE_SECONDS);
  }
  if (kind === 'qemu') {
    return new Connection(new QemuWire(path, readBytes(path, MAX_ELF_BYTES)), PATIENCE_SECONDS);
  }
  return new Connection(kind === 'host' ? hostWire(path) : serialWire(path), PATIENCE_SECONDS);
}
