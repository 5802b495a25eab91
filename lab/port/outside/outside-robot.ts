import type { Hal } from '../../../hal/hal';
import type { Robots } from '../../../sim-world/robots';
import type { Port } from '../export/port';
import type { Connection } from './connection';
import {
  Done,
  encode,
  Fate,
  FromRobot,
  Identity,
  packetMessage,
  PROTOCOL_VERSION,
  ToRobot,
  turnMessage,
  writeMessages,
  type Entry,
  type Message,
} from './messages';
import { WireError } from './wire';

/**
 * Has a robot at the end of a connection take a simulated one's turns. Its RAM is copied into the
 * world after each, so that probes, snapshots and the digest need not know where it ran.
 */
export class OutsideRobot {
  private knownRam: Uint8Array | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly port: Port,
    private readonly robots: Robots,
  ) {}

  checkIdentity(): void {
    const identity = this.connection.greet();
    const version = identity[Identity.version];
    if (version !== PROTOCOL_VERSION) {
      throw new WireError(`speaks version ${version} of the protocol, not ${PROTOCOL_VERSION}`);
    }
    if (identity.length !== Identity.bytes) throw new WireError('does not speak the protocol');
    if (identity.readUInt32LE(Identity.program) !== this.port.id) {
      throw new WireError('was exported for another image or payload size');
    }
  }

  /** False if the firmware failed, as the TypeScript would have thrown. */
  takeTurn(entry: Entry, hal: Hal): boolean {
    const { connection, robots } = this;
    const serial = hal.serial();
    const patches = entry === 'step' ? writeMessages(this.knownRam, robots.ramOf(serial)) : [];
    for (const patch of patches) {
      connection.send(patch);
      const answer = connection.receive();
      if (answer.type !== FromRobot.written) throw unexpected(answer);
    }
    connection.send(turnMessage(entry, hal, robots.randomState[serial]));
    const { channels, inboxFrames, framesPerStep } = this.port.link.packets;
    // Twice what a robot could have reason to say.
    for (let left = 2 * (channels * (inboxFrames + 1) + framesPerStep + 2); left > 0; left--) {
      const message = connection.receive();
      if (message.type === FromRobot.done) return this.finishTurn(message, hal);
      this.serve(message, hal);
    }
    throw new WireError('hangs: it goes on talking, and never ends its step');
  }

  private serve(message: Message, { radio, motor }: Hal): void {
    const { type, body } = message;
    if (type === FromRobot.receive && body.length === 1) {
      this.connection.send(packetMessage(radio.receive(body[0])));
    } else if (type === FromRobot.send && body.length >= 1) {
      const packet = radio.compose(body.length - 1);
      body.subarray(1).forEach((byte, at) => packet.setU8(at, byte));
      radio.send(body[0]);
    } else if (type === FromRobot.move && body.length === 2) {
      const hasMoved = motor.move(body.readInt8(0), body.readInt8(1));
      this.connection.send(encode(ToRobot.moved, [Number(hasMoved)]));
    } else {
      throw unexpected(message);
    }
  }

  private finishTurn(message: Message, hal: Hal): boolean {
    const { body } = message;
    const ram = this.robots.ramOf(hal.serial());
    const fate = body[Done.fate];
    if (body.length !== Done.ram + ram.length || fate > Fate.failed) throw unexpected(message);
    this.knownRam = body.subarray(Done.ram);
    ram.set(this.knownRam);
    this.robots.randomState[hal.serial()] = body.readInt32LE(Done.randomState);
    hal.setLed(body[Done.led]);
    if (fate === Fate.holding) hal.hold();
    if (fate === Fate.left) hal.leave();
    return fate !== Fate.failed;
  }
}

function unexpected({ type, body }: Message): WireError {
  return new WireError(`sent a message out of place: type ${type}, ${body.length} bytes`);
}
