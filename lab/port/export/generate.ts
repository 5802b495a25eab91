// The files of a project that depend on the scenario.
import { BUDGET, type Footprint } from './budget';
import type { Port } from './port';

/** Opens every generated file, by which a later export knows it from a user's. */
export const GENERATED = 'Written by `chladni export`, which overwrites it.';

const WORDS_PER_LINE = 8;

export function programHeader(port: Port, footprint: Footprint, origin: string): string {
  const { needs, packets, fragments, indexBits, frameChannels, tallyChannels } = port.link;
  const sizes = {
    PROGRAM_ID: `${hex(port.id)}UL`,
    PROGRAM_WORDS: port.flash.length / 4,
    ROBOTS: port.robots,
    RADIUS: port.radius,
    ...port.firmware.sizes,
    FIRMWARE_RAM_BYTES: port.firmwareRamBytes,
    LINK_RAM_BYTES: port.linkRamBytes,
    FRAME_BYTES: needs.frameBytes,
    FRAME_CHANNELS: frameChannels,
    INBOX_FRAMES: needs.inboxFrames,
    TALLIES: needs.tallies,
    TALLY_CHANNELS: tallyChannels,
    PAYLOAD_BYTES: packets.frameBytes,
    FRAGMENTS: fragments,
    INDEX_BITS: indexBits,
    // C has no empty arrays.
    OWN_INBOX_PACKETS: Math.max(1, footprint.ownInboxPackets),
  };
  return lines(
    `// ${GENERATED}`,
    `// From "${asComment(origin)}".`,
    '#ifndef CHLADNI_PROGRAM_H',
    '#define CHLADNI_PROGRAM_H',
    '',
    ...Object.entries(sizes).map(([name, value]) => `#define ${name} ${value}`),
    '',
    '#endif',
  );
}

export function programSource({ flash }: Port): string {
  const data = new DataView(flash.buffer, flash.byteOffset, flash.length);
  const words = Array.from({ length: flash.length / 4 }, (_, at) => data.getUint32(4 * at, true));
  const rows = Array.from({ length: Math.ceil(words.length / WORDS_PER_LINE) }, (_, row) =>
    words.slice(row * WORDS_PER_LINE, (row + 1) * WORDS_PER_LINE).map(hex),
  );
  return lines(
    `// ${GENERATED}`,
    '#include "flash.h"',
    '',
    'const uint32_t programWords[PROGRAM_WORDS] IN_FLASH = {',
    ...rows.map((row) => `  ${row.join(', ')},`),
    '};',
  );
}

export function makefile(sources: readonly string[], { stackBytes }: Footprint): string {
  return lines(
    `# ${GENERATED}`,
    '# make host, make atmega328p or make cortex-m0. Add BOARD=own to use my-board.c.',
    '',
    `FLASH_BUDGET = ${BUDGET.flashBytes}`,
    `RAM_BUDGET = ${BUDGET.ramBytes}`,
    `STACK_BYTES = ${stackBytes}`,
    '',
    ['SOURCES =', ...sources].join(' \\\n  '),
    '',
    'include hal/c/project.mk',
  );
}

/** A line break, a backslash or a trigraph in a name would otherwise end or extend the comment. */
function asComment(text: string): string {
  return text.replace(/[^\w .,+-]/g, '_');
}

function hex(word: number): string {
  return `0x${word.toString(16).padStart(8, '0')}`;
}

function lines(...each: string[]): string {
  return `${each.join('\n')}\n`;
}
