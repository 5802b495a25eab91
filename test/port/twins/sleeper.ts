// Reports what it has heard and sensed, every other tick. sleeper.c does the same.
import { defineBehavior } from '../../../hal/behavior';

export default defineBehavior({
  name: 'sleeper',
  ram: {},
  radio: { frameBytes: 6, tallies: 0 },
  fields: ['light'],
  boot(hal) {
    hal.setLed(9);
    hal.timer.sleep(3);
  },
  step({ timer, radio, fields }) {
    timer.sleep(50);
    timer.sleep(2);
    const heard = radio.receive(0);
    const report = radio.compose(6);
    report.setU8(0, timer.now());
    report.setU8(1, 10 * fields.light.read(1, 0));
    if (heard !== null) {
      [heard.u8(0), heard.distance, heard.dx, heard.dy].forEach((byte, at) =>
        report.setU8(2 + at, byte),
      );
    }
    radio.send(0);
  },
});
