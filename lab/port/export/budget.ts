import { CHECK_BYTES, SLOTS } from '../../../hal/link/plan';
import { viewCells } from '../../../hal/view';
import type { Port } from './port';

/** A Kilobot's ATmega328P, whose boot loader takes 4 of the 32 KiB of flash. */
export const BUDGET = { flashBytes: 28 * 1024, ramBytes: 2048, payloadBytes: 9 } as const;

// Upper bounds for avr-gcc 5.4, so that exporting needs no compiler. Tests check them on builds.
const SMALL_VARIABLES_BYTES = 64;
const STACK_BYTES = 184;
/** One being received, one being sent and one on its way to an own board's inbox. */
const PACKETS_ON_STACK = 3;

/** Of an own board's inbox: the channel and the length. */
const PACKET_OVERHEAD_BYTES = 2;
/** Left to the drivers of an own board. */
const DRIVER_RAM_BYTES = 256;

/** What the firmware takes of an ATmega328P at most, with the serial board. */
export interface Footprint {
  readonly codeBytes: number;
  readonly tableBytes: number;
  readonly flashBytes: number;
  readonly variableBytes: number;
  readonly stackBytes: number;
  readonly ramBytes: number;
  /** How many fragments an own board keeps between two steps. */
  readonly ownInboxPackets: number;
}

export function footprintOf(port: Port): Footprint {
  const { packets, needs, frameChannels, fragments } = port.link;
  const { codeBytes } = port.firmware;
  const variableBytes = variableBytesOf(port);
  const stackBytes = STACK_BYTES + PACKETS_ON_STACK * packets.frameBytes;
  const ramBytes = variableBytes + stackBytes;
  const spareBytes = BUDGET.ramBytes - ramBytes - DRIVER_RAM_BYTES;
  const fullInbox = frameChannels * needs.inboxFrames * Math.max(1, fragments);
  const affordable = Math.floor(spareBytes / (packets.frameBytes + PACKET_OVERHEAD_BYTES));
  return {
    codeBytes,
    tableBytes: port.flash.length,
    flashBytes: codeBytes + port.flash.length,
    variableBytes,
    stackBytes,
    ramBytes,
    ownInboxPackets: Math.max(0, Math.min(fullInbox, affordable)),
  };
}

function variableBytesOf({ firmware, radius, link, firmwareRamBytes, linkRamBytes }: Port): number {
  const { frameBytes, tallies } = link.needs;
  const frame = 2 + frameBytes + CHECK_BYTES;
  const slot = 5 + Math.max(1, link.fragments) + frame;
  const frames = frameBytes > 0 ? frame + SLOTS * slot : 0;
  const view = Math.ceil(viewCells(radius) / 8);
  const serialBoard = view + Math.max(link.packets.frameBytes, 18 + view);
  const buffers = frames + 8 * tallies + firmware.scratchBytes + serialBoard;
  return firmwareRamBytes + linkRamBytes + buffers + SMALL_VARIABLES_BYTES;
}
