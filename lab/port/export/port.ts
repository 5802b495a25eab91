import { C_FIRMWARE, type CFirmware } from '../../../agent/c/firmware';
import { radioNeeds } from '../../../hal/behavior';
import { crc32 } from '../../../hal/crc';
import { FlashMemory } from '../../../hal/flash';
import type { LinkOptions, LinkPlan } from '../../../hal/link/plan';
import { linkRam } from '../../../hal/link/state';
import { mapRam } from '../../../hal/ram';
import { InputError } from '../../input/input-error';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import type { Scenario } from '../../input/scenario/schema';
import { checkedPlan } from '../../runtime/packet-radio';
import type { Setup } from '../../runtime/setup';

/** What the C firmware is built from. */
export interface Port {
  readonly firmware: CFirmware;
  readonly flash: Uint8Array;
  readonly robots: number;
  readonly radius: number;
  readonly link: LinkPlan;
  readonly firmwareRamBytes: number;
  readonly linkRamBytes: number;
  /** Differs between robots that could not take each other's place. */
  readonly id: number;
}

/** Refuses what has no firmware in C, before any time goes into compiling it. */
export function checkPortable({ behavior, groups }: Scenario): void {
  if (groups !== undefined) {
    const remedy = "Give one group's behaviour in a scenario of its own";
    throw new InputError({ key: 'groups', problem: 'a firmware has one behaviour', remedy });
  }
  if (behavior in C_FIRMWARE) return;
  const problem = isBehaviorPath(behavior)
    ? 'a behaviour of your own is TypeScript, which is not translated to C'
    : `\`${behavior}\` has no C firmware`;
  const names = Object.keys(C_FIRMWARE).join(', ');
  const remedy = `Export one of ${names}, and write yours against its hal/c/hal.h in place of agent/c`;
  throw new InputError({ key: 'behavior', problem, remedy });
}

export function portOf({ scenario, groups }: Setup, radio: LinkOptions): Port {
  const [{ behavior, flash, robots }] = groups;
  const firmware = C_FIRMWARE[scenario.behavior](new FlashMemory(flash), {
    kernels: scenario.kernels,
  });
  if (firmware.refusal) throw new InputError(firmware.refusal);
  const link = checkedPlan(radioNeeds(behavior), radio, robots);
  const layout = [crc32(flash), behavior.ram, linkRam(link), link.needs, radio.payloadBytes];
  return {
    firmware,
    flash,
    robots,
    radius: behavior.radius ?? 1,
    link,
    firmwareRamBytes: mapRam(behavior.ram).bytes,
    linkRamBytes: mapRam(linkRam(link)).bytes,
    id: crc32(new TextEncoder().encode(JSON.stringify(layout))),
  };
}
