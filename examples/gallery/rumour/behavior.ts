// Rumour spreading: one robot knows something, and every robot that hears it passes it on.
//
// The radio is short, so in a sparse swarm the rumour has to be carried from robot to robot.
import { defineBehavior, DX, DY, rgb } from 'chladni';

const RUMOUR = 0;

export default defineBehavior({
  name: 'rumour',
  ram: { isInformed: 'u8', heading: 'u8' },
  params: { isSource: false, turnChance: 0.3 },
  radio: { frameBytes: 1 },
  probes: { informed: { combine: 'mean', read: (ram) => ram.isInformed } },

  boot({ ram, params, random }) {
    ram.isInformed = params.isSource ? 1 : 0;
    ram.heading = random.below(8);
  },

  step({ ram, params, random, radio, motor, setLed }) {
    if (radio.receive(RUMOUR) !== null) ram.isInformed = 1;

    const hasMoved = motor.move(DX[ram.heading], DY[ram.heading]);
    if (!hasMoved || random.unit() < params.turnChance) ram.heading = random.below(8);

    if (!ram.isInformed) return;
    // That a frame arrives is the whole message, so it can be empty.
    radio.compose(0);
    radio.send(RUMOUR);
    setLed(rgb(3, 0, 0));
  },
});
