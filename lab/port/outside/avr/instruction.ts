import { avrInstruction, type CPU } from 'avr8js';

const NEG = { mask: 0xfe0f, opcode: 0x9401 } as const;
const SREG = 0x5f;
const Flag = { overflow: 0x08, sign: 0x10 } as const;

/** avr8js 0.21.1 sees no overflow in the NEG of 0x80, and so makes -128 of -(-128) in 16 bits. */
export function runInstruction(cpu: CPU): void {
  const opcode = cpu.progMem[cpu.pc];
  avrInstruction(cpu);
  if ((opcode & NEG.mask) === NEG.opcode && cpu.data[(opcode >> 4) & 31] === 0x80) {
    cpu.data[SREG] = (cpu.data[SREG] | Flag.overflow) & ~Flag.sign;
  }
}
