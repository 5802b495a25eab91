import { countDirections, DIRECTIONS } from '../hal/view';
import type { Arena } from './arena';
import type { WorldMemory } from './memory';
import { draw, streamKey, toIndex } from './random';

export interface FieldOptions {
  /** At the start, by position. Default 0. */
  readonly valueAt?: (x: number, y: number) => number;
  /** In place of that: exactly this share of the free cells is 1. */
  readonly random?: number;
  /** The share that a cell loses after each tick. */
  readonly evaporate?: number;
  /** An eighth of this share then goes to each free neighbour. */
  readonly diffuse?: number;
}

/** A value in every cell. What robots do to it is kept apart until the tick ends. */
export class Field {
  readonly values: Float64Array;
  private readonly added: Float64Array;
  private readonly taken: Float64Array;
  private readonly touched: number[] = [];

  constructor(
    memory: WorldMemory,
    private readonly arena: Arena,
    readonly name: string,
    private readonly options: FieldOptions,
    seed: number,
  ) {
    const values = (this.values = memory.array(`field/${name}`, Float64Array, arena.size));
    this.added = new Float64Array(arena.size);
    this.taken = new Float64Array(arena.size);
    if (memory.isAttached) return;
    const { valueAt, random } = options;
    if (random !== undefined) this.scatter(random, streamKey(seed, `field/${name}`));
    for (let cell = 0; valueAt && cell < arena.size; cell++) {
      values[cell] = valueAt(arena.xs[cell], arena.ys[cell]);
    }
  }

  /** Over the cells that are free now. */
  get total(): number {
    return this.arena.openCells.reduce((sum, cell) => sum + this.values[cell], 0);
  }

  add(cell: number, amount: number): void {
    this.touch(cell);
    this.added[cell] += amount;
  }

  take(cell: number, amount: number): number {
    const left = this.values[cell] - this.taken[cell];
    if (left <= 0) return 0;
    this.touch(cell);
    // Capped, as rounding could leave a crumb or a debt.
    const taken = amount >= left ? Infinity : this.taken[cell] + amount;
    this.taken[cell] = Math.min(this.values[cell], taken);
    return Math.min(amount, left);
  }

  /** After a tick. A field that nothing changes has no work here. */
  settle(): void {
    const { values, added, taken, touched } = this;
    const { evaporate = 0, diffuse = 0 } = this.options;
    for (let cell; (cell = touched.pop()) !== undefined;) {
      values[cell] = values[cell] - taken[cell] + added[cell];
      added[cell] = taken[cell] = 0;
    }
    if (evaporate > 0) for (const cell of this.arena.openCells) values[cell] *= 1 - evaporate;
    if (diffuse > 0) this.spread(diffuse / DIRECTIONS);
  }

  private touch(cell: number): void {
    if (this.added[cell] === 0 && this.taken[cell] === 0) this.touched.push(cell);
  }

  /** `added` is empty between ticks, and holds the gifts meanwhile. */
  private spread(share: number): void {
    const { arena, values, added } = this;
    const { openCells, neighbours } = arena;
    for (let nth = 0; nth < openCells.length; nth++) {
      const cell = openCells[nth];
      const gift = share * values[cell];
      if (gift === 0) continue;
      values[cell] -= gift * countDirections(neighbours[cell]);
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        if (neighbours[cell] & (1 << direction)) added[arena.neighbour(cell, direction)] += gift;
      }
    }
    for (let cell = 0; cell < values.length; cell++) values[cell] += added[cell];
    added.fill(0);
  }

  /** The first steps of a shuffle. */
  private scatter(share: number, key: number): void {
    const cells = this.arena.openCells.slice();
    for (let nth = 0; nth < Math.round(share * cells.length); nth++) {
      const other = nth + toIndex(draw(key, nth), cells.length - nth);
      this.values[cells[other]] = 1;
      cells[other] = cells[nth];
    }
  }
}
