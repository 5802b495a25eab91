import { DX, DY } from '../view';
import { expectSame, observe } from './observe';
import { sendByte } from './radio';
import type { Checks, HalRig } from './rig';

const [EAST, SOUTH_EAST, SOUTH_WEST, WEST] = [0, 1, 3, 4];

/**
 * Robot 0 stays at the top left. Robot 1 joins it, and the others walk round the wall, each a cell
 * further. Then all send, and robot 0 listens.
 */
function heardWithin(radioRange: number, rig: HalRig) {
  const way = [EAST, SOUTH_EAST, SOUTH_WEST, WEST];
  const { seen } = observe(rig, {
    room: ['..#', '##.', '..#'],
    start: [0, 0],
    robots: 2 + way.length,
    ticks: 2 + way.length,
    radioRange,
    step({ radio, motor, serial }, nth) {
      if (nth < serial() - 1) motor.move(DX[way[nth]], DY[way[nth]]);
      if (nth === way.length) {
        sendByte(radio, serial());
        radio.share(0, 2 ** serial());
      }
      if (nth <= way.length || serial() !== 0) return undefined;
      const frames: number[][] = [];
      for (let frame; frames.length < 100 && (frame = radio.receive(0));) {
        frames.push([frame.u8(0), frame.distance, frame.dx, frame.dy]);
      }
      return { frames: frames.sort(), tally: [radio.count(0), radio.sum(0)] };
    },
  });
  return seen[0][0] as { frames: number[][]; tally: number[] } | undefined;
}

export const rangeChecks: Checks = {
  'a frame carries so many hops, with its distance and bearing, and not through a wall'(rig) {
    const frames = [
      [1, 0, 0, 0],
      [2, 1, 1, 0],
      [3, 2, 2, 1],
      [4, 3, 1, 2],
    ];
    expectSame('Within 3', heardWithin(3, rig)?.frames, frames);
    expectSame('Within 2', heardWithin(2, rig)?.frames, frames.slice(0, 3));
    expectSame('Within 0', heardWithin(0, rig)?.frames, frames.slice(0, 1));
  },

  'a tally covers the cells in range'(rig) {
    expectSame('Count and sum', heardWithin(2, rig)?.tally, [4, 15]);
  },
};
