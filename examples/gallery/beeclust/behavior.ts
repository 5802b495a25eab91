// BEECLUST: a swarm gathers under the brightest lamp, though no robot steers towards the light.
//
// A robot drives until it bumps into another. Only then does it measure the light, and it waits
// the longer the brighter that is. Waiting robots get bumped into, so bright clusters grow.
import { defineBehavior, DX, DY, rgb, type Place } from 'chladni';

/** For the probes only: the column between the lamps, and the light at the rim of a lamp's spot. */
const MIDDLE = 15;
const LIT = 0.05;
const isLit = (place: Place) => place.field('light') > LIT;

export default defineBehavior({
  name: 'beeclust',
  ram: { heading: 'u8' },
  /** A robot waits half of `longestWait` where the light is `halfLight`. */
  params: { longestWait: 200, halfLight: 0.6, turnChance: 0.05 },
  fields: ['light'],
  probes: {
    left: { combine: 'mean', read: (_ram, _flash, at) => (isLit(at) && at.x < MIDDLE ? 1 : 0) },
    right: { combine: 'mean', read: (_ram, _flash, at) => (isLit(at) && at.x > MIDDLE ? 1 : 0) },
  },

  boot({ ram, random }) {
    ram.heading = random.below(8);
  },

  step({ ram, params, random, sensor, motor, fields, timer, setLed }) {
    const dx = DX[ram.heading];
    const dy = DY[ram.heading];
    const isWall = !sensor.isFree(dx, dy);
    const hasMoved = motor.move(dx, dy);
    if (!hasMoved || random.unit() < params.turnChance) ram.heading = random.below(8);
    setLed(rgb(0, 1, 0));

    // A cell holds one robot, so a move that fails where there is no wall has met a robot.
    if (hasMoved || isWall) return;
    const light = fields.light.read();
    const share = (light * light) / (light * light + params.halfLight * params.halfLight);
    const wait = Math.round(params.longestWait * share);
    if (wait === 0) return;
    setLed(rgb(3, 0, 0));
    timer.sleep(wait);
  },
});
