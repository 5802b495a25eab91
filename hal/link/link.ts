import type { AnyBehavior } from '../behavior';
import type { Hal } from '../hal';
import type { LinkPlan } from './plan';
import { Receiver } from './receiver';
import { Sender } from './sender';
import { linkRam, type PacketHal } from './state';
import { PacketTallies } from './tallies';

type AnyHal = Parameters<AnyBehavior['step']>[0];

/** The same behaviour, on a radio that carries only short packets and has no tallies. */
export function overPackets(behavior: AnyBehavior, plan: LinkPlan): AnyBehavior {
  let link: ReturnType<typeof linkOver> | undefined;
  const beginTurn = (below: AnyHal): AnyHal => {
    if (link?.below !== below) link = linkOver(below as PacketHal, plan);
    link.beginTurn();
    return link.hal as AnyHal;
  };
  return {
    ...behavior,
    ram: { ...behavior.ram, ...linkRam(plan) },
    radio: plan.packets,
    boot(below) {
      const hal = beginTurn(below);
      behavior.boot?.(hal);
    },
    step: (below) => behavior.step(beginTurn(below)),
  };
}

/** Its buffers are a robot's stack: nothing in them outlives a turn, so all robots share them. */
function linkOver(below: PacketHal, plan: LinkPlan) {
  const sender = new Sender(below, plan);
  const receiver = new Receiver(below, plan);
  const tallies = new PacketTallies(below, plan);
  const { ram, params, flash, sensor, timer, random, fields } = below;
  const hal: Hal = {
    ...{ ram, params, flash, sensor, timer, random, fields },
    radio: {
      compose: (bytes) => sender.compose(bytes),
      send: (channel) => sender.send(channel),
      receive: (channel) => receiver.receive(channel),
      share: (tally, value) => tallies.share(tally, value),
      count: (tally) => tallies.count(tally),
      sum: (tally) => tallies.sum(tally),
    },
    motor: {
      move(dx, dy) {
        const hasMoved = below.motor.move(dx, dy);
        if (hasMoved && (dx !== 0 || dy !== 0)) tallies.forgetOwn();
        return hasMoved;
      },
      jump() {
        tallies.forgetOwn();
        return below.motor.jump();
      },
    },
    serial: () => below.serial(),
    rebooted: () => below.rebooted(),
    setLed: (color) => below.setLed(color),
    hold: () => below.hold(),
    leave: () => below.leave(),
  };
  const beginTurn = () => {
    sender.beginTurn();
    receiver.beginTurn();
    tallies.beginTurn();
  };
  return { below, hal, beginTurn };
}
