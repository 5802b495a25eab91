import type { Hal } from '../../../hal/hal';
import {
  amountMessage,
  encode,
  FromRobot,
  packetMessage,
  ToRobot,
  type Encoded,
  type Message,
} from './messages';
import { WireError } from './wire';

/** Does on the simulated devices what a robot asks for in its turn. Returns the answer, if any. */
export function serve(message: Message, hal: Hal, fields: readonly string[]): Encoded | undefined {
  const { type, body } = message;
  const { radio, motor, timer } = hal;
  const is = (wanted: number, bytes: number) => type === wanted && body.length === bytes;
  const field = () => {
    if (body[0] >= fields.length) throw new RangeError(`There is no field ${body[0]}`);
    return (hal as Hal<unknown, unknown, string>).fields[fields[body[0]]];
  };
  if (is(FromRobot.receive, 1)) return packetMessage(radio.receive(body[0]));
  if (is(FromRobot.move, 2)) {
    return encode(ToRobot.moved, [Number(motor.move(body.readInt8(0), body.readInt8(1)))]);
  }
  if (is(FromRobot.read, 3)) return amountMessage(field().read(body.readInt8(1), body.readInt8(2)));
  if (is(FromRobot.take, 5)) return amountMessage(field().take(body.readFloatLE(1)));

  if (is(FromRobot.add, 5)) {
    field().add(body.readFloatLE(1));
  } else if (is(FromRobot.sleep, 4)) {
    timer.sleep(body.readInt32LE(0));
  } else if (type === FromRobot.send && body.length >= 1) {
    const packet = radio.compose(body.length - 1);
    body.subarray(1).forEach((byte, at) => packet.setU8(at, byte));
    radio.send(body[0]);
  } else {
    throw unexpected(message);
  }
  return undefined;
}

export function unexpected({ type, body }: Message): WireError {
  return new WireError(`sent a message out of place: type ${type}, ${body.length} bytes`);
}
