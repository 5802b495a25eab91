import type { RadioNeeds } from '../../hal/behavior';
import { FrameWindow } from '../../hal/frame-window';
import type { Frame, FrameWriter, Radio } from '../../hal/hal';
import { RadioLimits } from '../../hal/radio-limits';
import { Word, type Air } from '../air';
import { NOBODY, type Cursor } from '../cursor';
import { MISSED, type ReceiveFaults } from '../faults/receive-faults';
import type { SendFaults } from '../faults/send-faults';
import { NO_CELL } from '../grid';
import type { RadioRange } from '../radio-range';
import type { Robots } from '../robots';
import type { Tallies } from '../tallies';
import { SLOTS_PER_TICK } from '../time';

/** How far the stepping robot has read one channel. `cells` counts those beyond its own. */
const Inbox = { record: 0, slot: 1, taken: 2, cells: 3, viewIndex: 4, turn: 5, words: 6 } as const;

/** What the radios of all groups have in common. */
export interface Ether {
  readonly cursor: Cursor;
  readonly robots: Robots;
  readonly cellCount: number;
  /** The most that any group declares. */
  readonly channels: number;
  readonly air: Air;
  readonly tallies: Tallies;
  readonly sendFaults: SendFaults;
  readonly receiveFaults: ReceiveFaults;
  readonly range: RadioRange | undefined;
}

export class SimulatedRadio implements Radio {
  private readonly cursor: Cursor;
  private readonly robots: Robots;
  private readonly cellCount: number;
  private readonly channels: number;
  private readonly air: Air;
  private readonly tallies: Tallies;
  private readonly sendFaults: SendFaults;
  private readonly receiveFaults: ReceiveFaults;
  private readonly range: RadioRange | undefined;
  private readonly needs: RadioLimits;
  private readonly incoming: FrameWindow;
  private readonly outgoing: FrameWindow;
  private readonly inboxes: Int32Array;
  private openChannels = 0;
  private framesSent = 0;
  private composer = NOBODY;

  constructor(ether: Ether, needs: RadioNeeds) {
    this.cursor = ether.cursor;
    this.robots = ether.robots;
    this.cellCount = ether.cellCount;
    this.channels = ether.channels;
    this.air = ether.air;
    this.tallies = ether.tallies;
    this.sendFaults = ether.sendFaults;
    this.receiveFaults = ether.receiveFaults;
    this.range = ether.range;
    this.needs = new RadioLimits(needs);
    this.incoming = new FrameWindow(ether.air.data);
    this.outgoing = new FrameWindow(ether.air.data);
    this.inboxes = new Int32Array(needs.channels * Inbox.words);
  }

  readonly compose = (bytes: number): FrameWriter => {
    const { outgoing, air } = this;
    this.needs.checkLength(bytes);
    const payload = air.end + Word.payload;
    for (let word = 0; 4 * word < bytes; word++) air.words[payload + word] = 0;
    outgoing.start = 4 * payload;
    outgoing.length = bytes | 0;
    this.composer = this.cursor.robot;
    return outgoing;
  };

  readonly send = (channel: number): void => {
    const { cursor, air, needs } = this;
    const { robot } = cursor;
    const nth = cursor.sender === robot ? this.framesSent : 0;
    needs.checkSend(this.composer === robot, nth, channel);
    const { words, end } = air;
    words[end + Word.place] = this.placeOf(this.robots.cell[robot], channel);
    words[end + Word.sender] = robot;
    words[end + Word.length] = this.outgoing.length;
    cursor.sender = robot;
    this.framesSent = nth + 1;
    this.composer = NOBODY;
    this.outgoing.length = 0;
    if (this.sendFaults.isPossible) this.sendFaults.sendFrame(nth);
    else air.append();
  };

  readonly receive = (channel: number): Frame | null => {
    const { cursor, inboxes, receiveFaults, incoming, range } = this;
    const { words } = this.air;
    const { robot } = cursor;
    const isOpen = cursor.listener === robot && (this.openChannels & (1 << channel)) !== 0;
    if (!isOpen) this.open(channel);
    const inbox = (channel | 0) * Inbox.words;
    const { hasEqualClocks, listeningSince } = this.robots;
    const since = hasEqualClocks ? cursor.slot - SLOTS_PER_TICK : listeningSince[robot];
    while (
      inboxes[inbox + Inbox.slot] >= since ||
      (range !== undefined && this.listenFurther(range, channel | 0, since))
    ) {
      const sent = inboxes[inbox + Inbox.record];
      const taken = inboxes[inbox + Inbox.taken];
      if (taken === this.needs.inboxFrames) break;
      inboxes[inbox + Inbox.record] = words[sent + Word.older];
      inboxes[inbox + Inbox.slot] = words[sent + Word.olderSlot];
      if (words[sent + Word.sender] === robot) continue;
      inboxes[inbox + Inbox.taken] = taken + 1;
      const nth = (taken << 5) | channel;
      const record = receiveFaults.isPossible ? receiveFaults.arrival(sent, nth) : sent;
      if (record === MISSED) continue;
      incoming.start = (record + Word.payload) << 2;
      incoming.length = words[record + Word.length];
      if (range !== undefined) this.locate(range, inboxes[inbox + Inbox.viewIndex]);
      return incoming;
    }
    return null;
  };

  readonly share = (tally: number, value: number): void => {
    const pair = this.pairOf(this.robots.cell[this.cursor.robot], tally);
    if (this.sendFaults.isPossible) this.sendFaults.shareValue(tally, pair, Math.fround(value));
    else this.tallies.add(pair, Math.fround(value));
  };

  readonly count = (tally: number): number => {
    const { receiveFaults } = this;
    const count = this.heard(tally, 1);
    return receiveFaults.isPossible && receiveFaults.missesTally(tally, true) ? 0 : count;
  };

  readonly sum = (tally: number): number => {
    const { receiveFaults } = this;
    const sum = Math.fround(this.heard(tally, 0));
    return receiveFaults.isPossible && receiveFaults.missesTally(tally, false) ? 0 : sum;
  };

  /** A tally's sum (part 0) or count (part 1). */
  private heard(tally: number, part: number): number {
    const { range, cursor } = this;
    const { heard } = this.tallies;
    if (range === undefined) return heard[this.pairOf(cursor.cell, tally) + part];
    return range.sumAround(cursor.cell, heard, this.pairOf(0, tally) + part);
  }

  /** Turns an inbox to the next cell in range where something was sent. False if there is none. */
  private listenFurther(range: RadioRange, channel: number, since: number): boolean {
    const { inboxes, cursor } = this;
    const { newest } = this.air;
    const inbox = channel * Inbox.words;
    while (inboxes[inbox + Inbox.cells] < range.size - 1) {
      const index = range.indexOf(++inboxes[inbox + Inbox.cells], inboxes[inbox + Inbox.turn]);
      const cell = range.arena.inView(cursor.cell, index);
      const head = 2 * this.placeOf(cell, channel);
      if (cell === NO_CELL || newest[head + 1] < since) continue;
      inboxes[inbox + Inbox.record] = newest[head];
      inboxes[inbox + Inbox.slot] = newest[head + 1];
      inboxes[inbox + Inbox.viewIndex] = index;
      return true;
    }
    return false;
  }

  private locate(range: RadioRange, index: number): void {
    const { incoming } = this;
    incoming.distance = range.hopsTo(this.cursor.cell, index);
    incoming.dx = range.dxs[index];
    incoming.dy = range.dys[index];
  }

  private open(channel: number): void {
    const { cursor, inboxes } = this;
    const { newest } = this.air;
    this.needs.checkChannel(channel);
    const head = 2 * this.placeOf(cursor.cell, channel);
    const inbox = (channel | 0) * Inbox.words;
    inboxes[inbox + Inbox.record] = newest[head];
    inboxes[inbox + Inbox.slot] = newest[head + 1];
    inboxes[inbox + Inbox.taken] = 0;
    if (this.range !== undefined) {
      inboxes[inbox + Inbox.cells] = 0;
      inboxes[inbox + Inbox.viewIndex] = this.range.size >> 1;
      inboxes[inbox + Inbox.turn] = this.range.turnFor(cursor.robot, cursor.slot);
    }
    this.openChannels = (cursor.listener === cursor.robot ? this.openChannels : 0) | (1 << channel);
    cursor.listener = cursor.robot;
  }

  private placeOf(cell: number, channel: number): number {
    return (Math.imul(cell, this.channels) + (channel | 0)) | 0;
  }

  private pairOf(cell: number, tally: number): number {
    this.needs.checkTally(tally);
    return (Math.imul(tally, this.cellCount) + cell) << 1;
  }
}
