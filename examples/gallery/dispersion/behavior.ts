// Dispersion: robots that start in a heap spread out until none can hear another.
//
// Every robot sends an empty frame in each step. A frame tells from where it came, so a robot
// can back away from its neighbours, and most of all from the nearest.
import { defineBehavior, DX, DY, rgb } from 'chladni';

const HELLO = 0;
/** One silent tick proves little: a frame may be lost, and at first nobody has sent one. */
const SETTLED_AFTER = 3;

export default defineBehavior({
  name: 'dispersion',
  ram: { silentTicks: 'u8' },
  /** `randomShare` of the moves ignore the neighbours, which frees a robot from a corner. */
  params: { randomShare: 0.2 },
  radio: { frameBytes: 1, inboxFrames: 48 },
  probes: {
    settled: { combine: 'mean', read: (ram) => (ram.silentTicks === SETTLED_AFTER ? 1 : 0) },
  },

  step({ ram, params, random, radio, sensor, motor, setLed }) {
    let neighbours = 0;
    let pushX = 0;
    let pushY = 0;
    for (let frame; (frame = radio.receive(HELLO)); neighbours++) {
      const nearness = 1 / Math.max(1, frame.distance * frame.distance);
      pushX -= frame.dx * nearness;
      pushY -= frame.dy * nearness;
    }
    ram.silentTicks = neighbours > 0 ? 0 : Math.min(ram.silentTicks + 1, SETTLED_AFTER);

    if (neighbours > 0) {
      let best = random.below(8);
      if (random.unit() >= params.randomShare) {
        // Of the free directions, take the one that agrees most with the push.
        let most = 0;
        const first = best;
        for (let turn = 0; turn < 8; turn++) {
          const way = (first + turn) % 8;
          const agreement = DX[way] * pushX + DY[way] * pushY;
          if (agreement <= most || !sensor.isFree(DX[way], DY[way])) continue;
          most = agreement;
          best = way;
        }
      }
      motor.move(DX[best], DY[best]);
    }

    // Sent after the move, so that the others learn where the robot is now.
    radio.compose(0);
    radio.send(HELLO);
    setLed(neighbours > 0 ? rgb(3, 0, 0) : rgb(0, 3, 0));
  },
});
