import type { RandomStream } from '../../hal/hal';
import type { Cursor } from '../cursor';
import { GOLDEN, mix } from '../random';

export class SimulatedRandom implements RandomStream {
  constructor(
    private readonly cursor: Cursor,
    private readonly states: Int32Array,
  ) {}

  readonly bits = (): number => {
    const { robot } = this.cursor;
    const state = (this.states[robot] + GOLDEN) | 0;
    this.states[robot] = state;
    // Millions of robots overlap on one 32-bit cycle. The serial keeps their outputs apart.
    return mix(state ^ robot);
  };

  readonly below = (bound: number): number => {
    if (!(bound >= 1 && bound <= 65_536)) failBound(bound);
    return Math.imul(this.bits() >>> 16, bound) >>> 16;
  };

  readonly unit = (): number => {
    return (this.bits() >>> 8) * 2 ** -24;
  };
}

function failBound(bound: number): never {
  throw new RangeError(`random.below takes a bound from 1 to 65,536, not ${bound}`);
}
