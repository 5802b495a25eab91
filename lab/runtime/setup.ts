import type { AnyBehavior } from '../../hal/behavior';
import { FlashMemory } from '../../hal/flash';
import type { Report } from '../../hal/site';
import type { CustomFault } from '../../sim-world/faults/custom-fault';
import type { Scenario } from '../input/scenario/schema';
import { checkDeclaration } from './behaviors/declaration';
import { loaderOf } from './behaviors/instantiate';
import type { BehaviorModule } from './behaviors/module';
import { offlineFailure } from './behaviors/source-line';

type Settled = 'start' | 'robots' | 'steps' | 'plannedTicks' | 'predictedIou' | 'warnings';

/** A program, with all that its report left open filled in from the scenario or by default. */
export interface Compiled {
  readonly flash: Uint8Array;
  readonly report: Report & Required<Pick<Report, Settled>> & { readonly shapeDropped: number };
}

/** Everything that a run depends on. */
export interface Setup {
  readonly scenario: Scenario;
  readonly compiled: Compiled;
  /** Sized for the flash. */
  readonly behavior: AnyBehavior;
  /** What makes the behaviour again in another thread or process. None for a given object. */
  readonly module?: BehaviorModule;
  readonly customFaults?: readonly CustomFault[];
  /** Goes around the behaviour and its link layer. */
  readonly wrapLink?: (behavior: AnyBehavior) => AnyBehavior;
  readonly onLongRun?: () => void;
}

/** With a fresh instance of the module, unless one is given. It needs no Node module. */
export function setupOf(
  scenario: Scenario,
  compiled: Compiled,
  module: BehaviorModule | undefined,
  declared = module && loaderOf(module)(),
): Setup {
  if (declared === undefined) throw new TypeError('A setup needs a module or a behaviour');
  return { scenario, compiled, module, behavior: sized(declared, compiled.flash, module) };
}

export function sized(behavior: AnyBehavior, flash: Uint8Array, module?: BehaviorModule) {
  if (behavior.sizedFor === undefined) return behavior;
  let sizes: object;
  try {
    sizes = behavior.sizedFor(new FlashMemory(flash));
  } catch (error) {
    throw offlineFailure(error, 'in `sizedFor`', module);
  }
  return checkDeclaration({ ...behavior, ...sizes }, module?.path);
}
