import { defineBehavior } from '../../hal/behavior';
import { moveChance } from '../../hal/programs/chain';
import { UnweightedProgram } from '../../hal/programs/unweighted';
import { DIRECTIONS, DX, DY } from '../../hal/view';
import { offline } from './compile';

/** The plain Monte Carlo walk: the robots' own density follows P. */
export default defineBehavior({
  name: 'unweighted',
  ...offline,
  endsItself: true,
  ram: { stepsLeft: 'u32' },
  radio: { frameBytes: 0, tallies: 0 },
  probes: {
    weight: { combine: 'sum', read: (_, flash) => 1 / flash.i32(UnweightedProgram.robots) },
  },

  boot({ ram, flash }) {
    ram.stepsLeft = flash.i32(UnweightedProgram.steps);
  },

  step(hal) {
    const open = hal.sensor.neighbours();
    let rest = hal.random.unit();
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      if ((open & (1 << direction)) === 0) continue;
      rest -= moveChance(hal.flash, open, direction);
      if (rest >= 0) continue;
      hal.motor.move(DX[direction], DY[direction]);
      break;
    }
    if (--hal.ram.stepsLeft === 0) hal.hold();
  },
});
