import { firmwareFor } from '../../../agent/firmware';
import { crc32 } from '../../../hal/crc';
import { FlashMemory } from '../../../hal/flash';
import type { LinkOptions, LinkPlan } from '../../../hal/link/plan';
import { linkRam } from '../../../hal/link/state';
import { ProgramHead, ProgramKind } from '../../../hal/programs/chain';
import { RelayProgram } from '../../../hal/programs/relay';
import { StatisticalProgram } from '../../../hal/programs/statistical';
import { mapRam } from '../../../hal/ram';
import type { Compiled } from '../../../kernels-compiler/request';
import { InputError } from '../../input/input-error';
import { checkedPlan } from '../../runtime/packet-radio';
import type { Scenario } from '../../input/scenario/schema';
import { isBuiltIn } from '../../runtime/behaviors/built-in';

/** What the C firmware is built from. */
export interface Port {
  /** The folder in agent/c. */
  readonly firmware: 'relay' | 'statistical';
  readonly flash: Uint8Array;
  readonly robots: number;
  readonly radius: number;
  /** Of the relay; else 0. */
  readonly lanes: number;
  readonly link: LinkPlan;
  readonly firmwareRamBytes: number;
  readonly linkRamBytes: number;
  /** Differs between robots that could not take each other's place. */
  readonly id: number;
}

/** Refuses what has no firmware in C, before any time goes into compiling it. */
export function checkPortable({ behavior, proposal }: Scenario): void {
  if (!isBuiltIn(behavior)) {
    throw new InputError({
      key: 'behavior',
      problem: 'a behaviour of your own is TypeScript, which is not translated to C',
      remedy: 'Export `relay-filter`, and write yours against its hal/c/hal.h in place of agent/c',
    });
  }
  if (behavior === 'unweighted') {
    const remedy = 'Use `relay-filter`, `relay-attractor` or `statistical`';
    throw new InputError({ key: 'behavior', problem: '`unweighted` has no C firmware', remedy });
  }
  if (behavior === 'statistical' && proposal === 'uniform') throw cannotJump();
}

export function portOf({ flash, report }: Compiled, radio: LinkOptions): Port {
  const program = new FlashMemory(flash);
  const isRelay = program.i32(ProgramHead.kind) === ProgramKind.relay;
  if (!isRelay && program.i32(StatisticalProgram.isUniform) === 1) throw cannotJump();
  const behavior = firmwareFor(flash);
  const link = checkedPlan(behavior, radio, report.robots);
  const layout = [crc32(flash), behavior.ram, linkRam(link), link.needs, radio.payloadBytes];
  return {
    firmware: isRelay ? 'relay' : 'statistical',
    flash,
    robots: report.robots,
    radius: behavior.radius ?? 1,
    lanes: isRelay ? program.i32(RelayProgram.lanes) : 0,
    link,
    firmwareRamBytes: mapRam(behavior.ram).bytes,
    linkRamBytes: mapRam(linkRam(link)).bytes,
    id: crc32(new TextEncoder().encode(JSON.stringify(layout))),
  };
}

function cannotJump(): InputError {
  return new InputError({
    key: 'proposal',
    problem: '`uniform` jumps to any cell of the room, which no real robot can',
    remedy: 'Use `proposal: local`',
  });
}
