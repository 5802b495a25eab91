import { halChecks, halOptionChecks, type Hal, type HalRig } from '../../lab';
import { benchRig, worldRig } from './rigs';

const ALL_CHECKS = [...halChecks, ...halOptionChecks.fields, ...halOptionChecks.radioRange];

describe.each([
  ['the simulated world', worldRig],
  ['the test bench', benchRig],
])('%s', (_, rig) => {
  test.each(ALL_CHECKS)('$name', ({ run }) => expect(() => run(rig)).not.toThrow());
});

type Flaw = (hal: Hal<any>) => unknown;

/** `target` with the member at `path` replaced. */
function patched(target: any, [key, ...rest]: string[], member: unknown): any {
  return new Proxy(target, {
    get(_, asked) {
      if (asked === key) return rest.length > 0 ? patched(target[key], rest, member) : member;
      return typeof target[asked] === 'function' ? target[asked].bind(target) : target[asked];
    },
  });
}

function flawedRig(path: string, flaw: Flaw): HalRig {
  return ({ behavior, ...trial }) => {
    const flawed = (entry: 'boot' | 'step') => (hal: Hal<any>) =>
      behavior[entry]?.(patched(hal, path.split('.'), flaw(hal)));
    return worldRig({
      ...trial,
      behavior: { ...behavior, boot: flawed('boot'), step: flawed('step') },
    });
  };
}

test.each<[what: string, path: string, check: string, flaw: Flaw]>([
  [
    'y grows to the north',
    'motor.move',
    'x grows',
    (h) => (x: number, y: number) => h.motor.move(x, -y),
  ],
  ['a jump hides its landing', 'motor.jump', 'a jump', (h) => () => Math.min(-1, h.motor.jump())],
  ['walls are not seen', 'sensor.isFree', 'the sensor sees', () => () => true],
  ['the view key is constant', 'sensor.viewKey', 'viewKey', () => () => 0],
  ['the radio is deaf', 'radio.receive', 'a frame reaches', () => () => null],
  ['channels are one', 'radio.send', 'channels are apart', (h) => () => h.radio.send(0)],
  [
    'a robot misses its own share',
    'radio.count',
    'a tally',
    (h) => (n: number) => Math.max(0, h.radio.count(n) - 1),
  ],
  ['the timer starts at 1', 'timer.now', 'a boot precedes', (h) => () => h.timer.now() + 1],
  ['sleep is ignored', 'timer.sleep', 'sleep puts', () => () => undefined],
  [
    'the low random bit is stuck',
    'random.bits',
    'every bit fair',
    (h) => () => h.random.bits() | 1,
  ],
  ['a bound is inclusive', 'random.below', 'are even', (h) => (n: number) => h.random.below(n + 1)],
  ['a cell never runs out', 'fields.food.take', 'no more than', () => (n: number) => n],
  [
    'frames have no bearing',
    'radio.receive',
    'so many hops',
    (h) => () => {
      const frame = h.radio.receive(0);
      return frame && { ...frame, dx: 0 };
    },
  ],
  ['hold is leave', 'hold', 'holds or leaves', (h) => () => h.leave()],
  ['a reset goes unnoticed', 'rebooted', 'a reset', () => () => false],
  ['flash is unsigned', 'flash.i32', 'flash', (h) => (at: number) => h.flash.i32(at) >>> 0],
])('a HAL fails if %s', (_, path, name, flaw) => {
  const check = ALL_CHECKS.find((each) => each.name.includes(name));
  expect(() => check?.run(flawedRig(path, flaw))).toThrow(/expected|of all/);
});

test('a rig that runs nothing passes no check', () => {
  for (const { run } of ALL_CHECKS) expect(() => run(() => [])).toThrow();
});
