import seedrandom from 'seedrandom';

/** A weight, and what to make. Making gives undefined where it does not apply. */
export type Option<Made> = readonly [weight: number, make: () => Made | undefined];

export class Dice {
  private readonly random: seedrandom.PRNG;

  constructor(seed: string) {
    this.random = seedrandom.alea(seed);
  }

  chance(probability: number): boolean {
    return this.random() < probability;
  }

  /** Both ends included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  several<Item>(least: number, most: number, make: (nth: number) => Item): Item[] {
    return Array.from({ length: this.between(least, most) }, (_, nth) => make(nth));
  }

  /** One of the options must always apply. */
  oneOf<Made>(options: readonly Option<Made>[]): Made {
    const total = options.reduce((sum, [weight]) => sum + weight, 0);
    for (;;) {
      let rest = this.random() * total;
      const made = options.find(([weight]) => (rest -= weight) < 0)?.[1]();
      if (made !== undefined) return made;
    }
  }
}
