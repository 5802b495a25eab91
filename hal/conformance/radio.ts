import type { Radio } from '../hal';
import { expectSame, observe, throws } from './observe';
import type { Checks } from './rig';

export function sendByte(radio: Radio, byte: number, channel = 0): void {
  radio.compose(1).setU8(0, byte);
  radio.send(channel);
}

/** The first byte of each waiting frame. Sorted, as no order is promised. */
function drain(radio: Radio, channel = 0): string {
  const bytes: number[] = [];
  // Bounded, in case the inbox under test never runs dry.
  for (let frame; bytes.length < 100 && (frame = radio.receive(channel));) bytes.push(frame.u8(0));
  return bytes.sort().join();
}

export const radioChecks: Checks = {
  'a frame reaches the others in the next tick, once, and not its sender'(rig) {
    const { seen } = observe(rig, {
      robots: 3,
      ticks: 3,
      step(hal, nth) {
        if (nth === 0) sendByte(hal.radio, hal.serial());
        return drain(hal.radio);
      },
    });
    const others = ['1,2', '0,2', '0,1'];
    expectSame(
      'Heard',
      seen,
      others.map((heard) => ['', heard, '']),
    );
  },

  'a frame that is not read in its step is gone'(rig) {
    const { seen } = observe(rig, {
      robots: 2,
      ticks: 3,
      step: ({ radio }, nth) => (nth < 2 ? sendByte(radio, nth) : drain(radio)),
    });
    expectSame('Heard', seen, [['1'], ['1']]);
  },

  'the radio reaches one cell: the old one before a move, the new one after'(rig) {
    const { seen } = observe(rig, {
      robots: 3,
      ticks: 2,
      step(hal, nth) {
        const { radio, motor } = hal;
        if (nth === 1) return `${drain(radio)} ${radio.sum(0)}`;
        if (hal.serial() === 1) motor.move(1, 0);
        if (hal.serial() !== 0) return;
        sendByte(radio, 1);
        radio.share(0, 10);
        motor.move(1, 0);
        sendByte(radio, 2);
        radio.share(0, 20);
      },
    });
    expectSame('Frames and sums', seen, [[' 20'], ['2 20'], ['1 10']]);
  },

  'channels are apart, and each inbox is bounded'(rig) {
    const { seen } = observe(rig, {
      robots: 6,
      ticks: 2,
      radio: { channels: 3, inboxFrames: 2 },
      step({ radio }, nth) {
        if (nth === 1) return [0, 1, 2].map((channel) => drain(radio, channel));
        sendByte(radio, 7, 0);
        sendByte(radio, 8, 2);
      },
    });
    expectSame('Heard by channel', seen[0], [['7,7', '', '8,8']]);
  },

  'frames are little-endian at any offset, start as zeros, and have their length'(rig) {
    const { seen } = observe(rig, {
      robots: 2,
      ticks: 2,
      radio: { frameBytes: 16 },
      step({ radio }) {
        const got = radio.receive(0);
        if (got !== null) {
          const values = [got.u8(0), got.u8(1), got.u16(1), got.i32(3), got.f32(7), got.u8(11)];
          return [got.length, ...values, throws(() => got.u16(11))];
        }
        radio.compose(12).setU8(11, 9);
        const frame = radio.compose(12);
        frame.setU8(0, 255);
        frame.setU16(1, 0x1234);
        frame.setI32(3, -5);
        frame.setF32(7, 0.1);
        radio.send(0);
      },
    });
    expectSame('Read', seen[0], [[12, 255, 0x34, 0x1234, -5, Math.fround(0.1), 0, true]]);
  },

  'what exceeds the declared radio throws'(rig) {
    const { seen } = observe(rig, {
      radio: { frameBytes: 2, channels: 1, framesPerStep: 1, tallies: 1 },
      step({ radio }) {
        const attempts = {
          'a send with no frame': () => radio.send(0),
          'a long frame': () => radio.compose(3),
          'a write past the end': () => radio.compose(2).setU16(1, 0),
          'hearing an unknown channel': () => radio.receive(1),
          'an unknown tally': () => radio.share(1, 0),
          'one frame': () => sendByte(radio, 0),
          'a second frame': () => sendByte(radio, 0),
        };
        return Object.entries(attempts).flatMap(([what, attempt]) => (throws(attempt) ? [] : what));
      },
    });
    expectSame('Allowed', seen[0], [['one frame']]);
  },

  "a tally holds the last tick's values, the robot's own too"(rig) {
    const { seen } = observe(rig, {
      robots: 3,
      ticks: 3,
      radio: { tallies: 2 },
      step(hal, nth) {
        const { radio } = hal;
        if (nth === 0) radio.share(1, hal.serial() + 0.25);
        return [radio.count(0), radio.count(1), radio.sum(1)].join();
      },
    });
    expectSame('Counts and sum', seen[2], ['0,0,0', '0,3,3.75', '0,0,0']);
  },

  'a sum is a float32'(rig) {
    const { seen } = observe(rig, {
      ticks: 2,
      step: ({ radio }, nth) => (nth === 0 ? radio.share(0, 0.1) : radio.sum(0)),
    });
    expectSame('The sum', seen[0], [Math.fround(0.1)]);
  },

  'a sleeper hears only the last tick of its sleep'(rig) {
    const { seen } = observe(rig, {
      robots: 2,
      ticks: 4,
      step(hal, nth) {
        if (hal.serial() === 0) return sendByte(hal.radio, nth);
        return nth === 0 ? hal.timer.sleep(3) : drain(hal.radio);
      },
    });
    expectSame('Heard', seen[1], ['2']);
  },
};
