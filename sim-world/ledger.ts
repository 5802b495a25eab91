import type { WorldMemory } from './memory';

/** Named counters with a row per shard, so that threads never write the same one. */
export class Ledger {
  private readonly rows: Float64Array;

  constructor(
    memory: WorldMemory,
    title: string,
    private readonly names: readonly string[],
    shards: number,
  ) {
    this.rows = memory.scratch(title, Float64Array, shards * names.length);
  }

  /** In the order of the names. */
  rowOf(shard: number): Float64Array {
    return this.rows.subarray(shard * this.names.length, (shard + 1) * this.names.length);
  }

  sum(column: number): number {
    let sum = 0;
    for (let at = column; at < this.rows.length; at += this.names.length) sum += this.rows[at];
    return sum;
  }

  byName(): Record<string, number> {
    return Object.fromEntries(this.names.map((name, column) => [name, this.sum(column)]));
  }

  /** A counter that is newer than `saved` starts at 0. */
  restore(saved: Readonly<Record<string, number>>): void {
    const counts = new Map(Object.entries(saved));
    this.rows.fill(0).set(this.names.map((name) => counts.get(name) ?? 0));
  }
}
