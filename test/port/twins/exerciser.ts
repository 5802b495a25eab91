// Calls the whole HAL at random, now and then against its contract. exerciser.c does the same.
import { radioNeeds, type AnyBehavior, type RadioNeeds } from '../../../hal/behavior';
import type { Frame, Hal } from '../../../hal/hal';

const CALLS_PER_TURN = 16;
const WILD_ODDS = 60;

export type Declaration = Partial<Pick<AnyBehavior, 'ram' | 'radius' | 'radio' | 'fields'>> & {
  readonly flashBytes?: number;
  /** Those of the whole swarm, where there are groups. */
  readonly limits?: RadioNeeds;
};

/** A RAM that is not empty starts with `hash: 'u32'`. */
export function exerciser({ flashBytes = 0, limits, ...declared }: Declaration): AnyBehavior {
  const needs = limits ?? radioNeeds(declared);
  const hasRam = declared.ram !== undefined;
  const turn = (hal: Hal<any, any, any>) => {
    const hash = exercise(hal, needs, declared.fields ?? [], hasRam ? hal.ram.hash : 0);
    if (hasRam) hal.ram.hash = hash;
    // The random state shows the hash even without RAM.
    for (let draws = hash & 3; draws > 0; draws--) hal.random.bits();
  };
  const compile = () => Uint8Array.from({ length: flashBytes }, (_, at) => 37 * at + 5);
  return {
    name: 'exerciser',
    ram: {},
    params: { unused: 1 },
    ...declared,
    compile,
    boot: turn,
    step: turn,
  };
}

function exercise(
  hal: Hal<any, any, any>,
  needs: RadioNeeds,
  fields: readonly string[],
  from: number,
) {
  const { radio, random, sensor, motor, timer, flash } = hal;
  const { below } = random;
  let hash = from;
  let [moves, frames, shares] = [0, 0, 0];
  let stale: Frame | null = null;
  let wild = 0;
  const mix = (value: number) => (hash = Math.imul(hash ^ value, 0x01000193) ^ (hash >>> 15));
  const mixFloat = (value: number) =>
    mix(Number.isNaN(value) ? 0 : new Int32Array(Float32Array.of(value).buffer)[0]);
  const mixFrame = (frame: Frame) => {
    [frame.length, frame.distance, frame.dx, frame.dy].forEach(mix);
    for (let at = 0; at < frame.length; at++) mix(frame.u8(at));
  };
  /** Below `count`, or just beyond it in a wild call. */
  const index = (count: number) => (wild === 1 && below(2) === 0 ? count : below(count || 1));
  const offset = (reach: number) => below(2 * reach + 1) - reach;
  const may = (isAllowed: boolean) => isAllowed || wild === 1;
  const field = () => hal.fields[fields[index(fields.length)]];
  const share = () => radio.share(index(needs.tallies), random.unit());
  const chatter = () => {
    for (let nth = 0; nth <= needs.framesPerStep; nth++) {
      radio.compose(0);
      radio.send(0);
    }
  };
  // A move makes room for more shares, until the radio below the link is full.
  const overshare = () => {
    for (let nth = 0; nth < 9; nth++) {
      if (nth === 4) motor.move(1, 0);
      else radio.share(0, 1);
    }
  };
  const misdeeds = [hal.hold, hal.leave, () => below(0), () => radio.send(0), chatter];

  const calls = [
    () => may(moves++ === 0) && mix(+motor.move(offset(sensor.radius + wild), offset(1))),
    () => {
      if (!may(needs.frameBytes * needs.channels > 0 && frames++ < needs.framesPerStep)) return;
      const length = index(needs.frameBytes + 1);
      const frame = radio.compose(length);
      for (let at = 0; at < length; at++) frame.setU8(at, below(256));
      radio.send(index(needs.channels));
      if (wild === 1 && below(2) === 0) frame.setU8(0, 1);
    },
    () => {
      for (let left = may(needs.channels > 0) ? below(6) : 0; left > 0; left--) {
        const frame = radio.receive(index(needs.channels));
        if (stale !== null) mixFrame(stale);
        if (frame === null) continue;
        mixFrame((stale = frame));
        if (wild === 1) mix(frame.u16(below(frame.length + 1)));
      }
    },
    () => may(needs.tallies > 0 && timer.now() > 0 && shares++ < 4) && share(),
    () => may(needs.tallies > 0) && mix(radio.count(index(needs.tallies))),
    () => may(needs.tallies > 0) && mixFloat(radio.sum(index(needs.tallies))),
    () => may(fields.length > 0) && mixFloat(field().read(offset(sensor.radius + 1), offset(1))),
    () => may(fields.length > 0) && field().add(wild === 1 ? Infinity : random.unit()),
    () => may(fields.length > 0) && mixFloat(field().take(random.unit() - wild)),
    () => may(below(4) === 0) && timer.sleep(wild === 1 ? 100_000_001 * below(2) : 1 + below(3)),
    () => {
      const at = below(flash.length + 6);
      [flash.u8(at), flash.i32(at & ~3)].forEach(mix);
    },
    () => [sensor.neighbours(), +sensor.isFree(offset(16), 0), timer.now()].forEach(mix),
    () => below(8) === 0 && hal.setLed(below(256)),
    () => wild === 1 && misdeeds[below(misdeeds.length)](),
    () => wild === 1 && overshare(),
  ];
  for (let call = 0; call < CALLS_PER_TURN; call++) {
    wild = +(below(WILD_ODDS) === 0);
    calls[below(calls.length)]();
  }
  return hash;
}
