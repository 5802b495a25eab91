// Collective perception: is the floor mostly white or mostly black? No robot sees enough of it.
//
// A robot explores, and notes how much of the floor has the colour that it believes in. It then
// advertises its opinion for a time in proportion to that share, so the better opinion is heard
// more. At the end it takes a new opinion from the robots that it hears, and explores again.
import { defineBehavior, DX, DY, rgb, type RandomStream } from 'chladni';

const OPINIONS = 0;

/** Random lengths, exponentially distributed, keep the robots from acting in step. */
const duration = (random: RandomStream, mean: number) =>
  Math.ceil(-mean * Math.log(1 - random.unit()));

export default defineBehavior({
  name: 'perception',
  ram: { opinion: 'u8', heading: 'u8', cells: 'u16', matches: 'u16', explore: 'u16', talk: 'u16' },
  /** An opinion, like a cell of the floor, is 1 for white and 0 for black. */
  params: { opinion: 1, useMajority: false, exploreTicks: 15, talkTicks: 30, turnChance: 0.1 },
  fields: ['floor'],
  radio: { frameBytes: 1, inboxFrames: 32 },
  probes: { white: { combine: 'mean', read: (ram) => ram.opinion } },

  boot({ ram, params, random }) {
    ram.opinion = params.opinion;
    ram.heading = random.below(8);
    ram.explore = 1 + duration(random, params.exploreTicks);
  },

  step({ ram, params, random, radio, motor, fields, setLed }) {
    const hasMoved = motor.move(DX[ram.heading], DY[ram.heading]);
    if (!hasMoved || random.unit() < params.turnChance) ram.heading = random.below(8);

    if (ram.explore > 0) {
      ram.cells++;
      if (Math.round(fields.floor.read()) === ram.opinion) ram.matches++;
      ram.explore--;
      const quality = ram.matches / ram.cells;
      if (ram.explore === 0) ram.talk = duration(random, quality * params.talkTicks);
    } else if (ram.talk > 0) {
      ram.talk--;
      radio.compose(1).setU8(0, ram.opinion);
      radio.send(OPINIONS);
    } else {
      let votes = 0;
      let white = 0;
      for (let frame; (frame = radio.receive(OPINIONS)); votes++) white += frame.u8(0);
      if (params.useMajority) {
        // The robot's own opinion counts as a vote, and stands in a tie.
        const lead = 2 * (white + ram.opinion) - (votes + 1);
        if (lead !== 0) ram.opinion = lead > 0 ? 1 : 0;
      } else if (votes > 0) {
        // The voter model copies one neighbour, picked at random.
        ram.opinion = random.below(votes) < white ? 1 : 0;
      }
      ram.cells = ram.matches = 0;
      ram.explore = 1 + duration(random, params.exploreTicks);
    }
    setLed(ram.opinion ? rgb(3, 3, 3) : rgb(0, 0, 3));
  },
});
