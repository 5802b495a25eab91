// Foraging with pheromone: a robot that has found food marks its way home, and others follow it.
//
// A beacon shines from the nest, so uphill in its light is the way home. The trail evaporates,
// so it lasts only while robots keep coming back along it with food.
import { defineBehavior, DX, DY, rgb, type FloorField } from 'chladni';

/** A full cell of food is 1, and holds 32 loads. */
const LOAD = 1 / 32;
const NEST_LIGHT = 0.95;
const FAINTEST_TRAIL = 0.05;

export default defineBehavior({
  name: 'foraging',
  ram: { heading: 'u8', isLoaded: 'u8', delivered: 'u16' },
  /** `pheromone` is what a loaded robot lays in each step. */
  params: { pheromone: 1, turnChance: 0.1 },
  fields: ['beacon', 'food', 'trail'],
  probes: { delivered: { combine: 'sum', read: (ram) => ram.delivered } },

  boot({ ram, random }) {
    ram.heading = random.below(8);
  },

  step({ ram, params, random, motor, fields: { beacon, food, trail }, setLed }) {
    if (ram.isLoaded && beacon.read() >= NEST_LIGHT) {
      ram.isLoaded = 0;
      ram.delivered++;
      // The food is behind the robot, so turning round is its best guess even without a trail.
      ram.heading = (ram.heading + 4) % 8;
    } else if (!ram.isLoaded && food.take(LOAD) > 0) {
      ram.isLoaded = 1;
    }

    if (ram.isLoaded) {
      trail.add(params.pheromone);
      ram.heading = homeward(beacon);
    } else if (random.unit() < params.turnChance) {
      ram.heading = random.below(8);
    } else {
      ram.heading = alongTrail(trail, beacon, ram.heading);
    }
    if (!motor.move(DX[ram.heading], DY[ram.heading])) ram.heading = random.below(8);
    setLed(ram.isLoaded ? rgb(0, 3, 0) : 0);
  },
});

/** The direction of the brightest neighbour. */
function homeward(beacon: FloorField): number {
  let best = 0;
  for (let way = 1; way < 8; way++) {
    if (beacon.read(DX[way], DY[way]) > beacon.read(DX[best], DY[best])) best = way;
  }
  return best;
}

/** The direction of the strongest trail that leads away from the nest, or else `heading`. */
function alongTrail(trail: FloorField, beacon: FloorField, heading: number): number {
  let best = heading;
  let strongest = FAINTEST_TRAIL;
  for (let way = 0; way < 8; way++) {
    const scent = trail.read(DX[way], DY[way]);
    if (scent <= strongest || beacon.read(DX[way], DY[way]) >= beacon.read()) continue;
    strongest = scent;
    best = way;
  }
  return best;
}
