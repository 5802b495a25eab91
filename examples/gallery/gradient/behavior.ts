// A gradient: every robot learns how many hops it is from a seed robot. Nobody moves.
//
// The seed says 0. Every other robot adds the hops that a frame has come to the count in it,
// keeps the least result and passes that on. It repeats itself, so a lost frame only delays it.
import { defineBehavior, rgb } from 'chladni';

const HOPS = 0;
const UNKNOWN = 0xffff;
const BANDS = [rgb(3, 0, 0), rgb(0, 3, 0), rgb(0, 0, 3)];

export default defineBehavior({
  name: 'seed-gradient',
  ram: { hops: 'u16' },
  params: { isSeed: false },
  radio: { frameBytes: 2 },
  probes: {
    hops: { combine: 'mean', read: (ram) => (ram.hops === UNKNOWN ? NaN : ram.hops) },
    reached: { combine: 'mean', read: (ram) => (ram.hops === UNKNOWN ? 0 : 1) },
  },

  boot({ ram, params }) {
    ram.hops = params.isSeed ? 0 : UNKNOWN;
  },

  step({ ram, radio, setLed }) {
    for (let frame; (frame = radio.receive(HOPS));) {
      ram.hops = Math.min(ram.hops, frame.u16(0) + frame.distance);
    }
    if (ram.hops === UNKNOWN) return;
    radio.compose(2).setU16(0, ram.hops);
    radio.send(HOPS);
    setLed(BANDS[ram.hops % BANDS.length]);
  },
});
