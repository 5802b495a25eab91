import { firmwareFor } from '../../../agent/firmware';
import type { AnyBehavior } from '../../../hal/behavior';
import type { Compiled } from '../../../kernels-compiler/request';
import type { Setup } from '../simulation';
import type { Scenario } from '../../input/scenario/schema';
import { isBuiltIn } from './built-in';
import { checkDeclaration } from './declaration';
import { loaderOf } from './instantiate';
import type { BehaviorModule } from './module';
import { checkParams } from './params';

/** With its module, if it has one, a setup can be made again in another thread or process. */
export interface ModuleSetup extends Setup {
  readonly module?: BehaviorModule;
}

/**
 * What a `Simulation` runs, with the scenario's `params` checked against its behaviour. `module`
 * is the scenario's `moduleOf`. Each call makes a fresh instance, and none needs a Node module.
 */
export function setupFor(
  scenario: Scenario,
  compiled: Compiled,
  module?: BehaviorModule,
): ModuleSetup {
  if (module === undefined) {
    if (!isBuiltIn(scenario.behavior)) throw new TypeError(`${scenario.behavior} is not bundled`);
    return setupWith(scenario, compiled, firmwareFor(compiled.flash));
  }
  const behavior = behaviorFrom(loaderOf(module)(), { scenario, compiled, module });
  return { ...setupWith(scenario, compiled, behavior), module };
}

/** From a module's default export. For a built-in behaviour the module is a `bundleFirmware`. */
export function behaviorFrom(exported: unknown, setup: Omit<ModuleSetup, 'behavior'>): AnyBehavior {
  return isBuiltIn(setup.scenario.behavior)
    ? (exported as typeof firmwareFor)(setup.compiled.flash)
    : checkDeclaration(exported, setup.module?.path);
}

export function setupWith(scenario: Scenario, compiled: Compiled, behavior: AnyBehavior): Setup {
  const params = checkParams(behavior, scenario.params);
  return { scenario: { ...scenario, params }, compiled, behavior };
}
