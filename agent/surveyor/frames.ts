// Each kind of frame has a channel of its own. A frame's numbers are the places of its fields.

export const Channel = { beacon: 0, report: 1, time: 2 } as const;

/** From an anchor. `exits` is a mask of the directions in which it wants walkers to go on. */
export const Beacon = { sender: 0, offset: 2, lead: 6, exits: 7, wantsSpare: 8, bytes: 9 } as const;

/** From a walker to the anchor of its cell. `from` is the direction from which it came. */
export const Report = { sender: 0, offset: 2, kind: 6, from: 7, bytes: 8 } as const;

export const ReportKind = {
  /** It counts only as traffic. */
  visit: 0,
  /** The walker came from next door with the anchor's own offset. It can only add to a lead. */
  agreement: 1,
  /** The walker has checked its offset, which can therefore overturn the anchor's. */
  vote: 2,
  /** The walker agrees, and holds this cell from now on. */
  spare: 3,
} as const;

export const TimeSignal = { sender: 0, time: 2, bytes: 6 } as const;

/** The 16 bits by which a robot is known to the others. */
export function idOf(serial: number): number {
  return serial & 0xffff;
}
