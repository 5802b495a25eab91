import type { AnyBehavior } from '../../../hal/behavior';
import { loaderOf } from '../../runtime/behaviors/instantiate';
import type { BehaviorModule } from '../../runtime/behaviors/module';
import { sized } from '../../runtime/setup';

type Hal = Parameters<AnyBehavior['step']>[0];

/** Thrown at a call whose answer does not follow from the seed. */
export class NotReproducible extends Error {}

/** The same behaviour, except that every robot runs a module instance of its own. */
export function isolated(module: BehaviorModule, flash: Uint8Array): AnyBehavior {
  const load = loaderOf(module, { globalsOf: privateGlobals });
  const robots = new Map<number, { behavior: AnyBehavior; hal: Hal }>();
  const install = (hal: Hal) => {
    const robot = { behavior: sized(load(), flash, module), hal: privateFace(hal) };
    robots.set(hal.serial(), robot);
    return robot;
  };
  return {
    ...sized(load(), flash, module),
    // A reboot wipes a real robot's variables too, so each boot gets a new instance.
    boot(shared) {
      const { behavior, hal } = install(shared);
      behavior.boot?.(hal);
    },
    step(shared) {
      const { behavior, hal } = robots.get(shared.serial()) ?? install(shared);
      behavior.step(hal);
    },
  };
}

/** One HAL object serves all robots, so a property that is added to it would be shared. */
function privateFace(hal: Hal): Hal {
  return Object.create(hal, { ram: { value: Object.create(hal.ram as object) } });
}

function forbidden(name: string, instead: string) {
  return function refuse(): never {
    throw new NotReproducible(`${name} makes a run not reproducible from its seed: use ${instead}`);
  };
}

const noClock = (name: string) => forbidden(name, 'hal.timer');
const noDice = (name: string) => forbidden(name, 'hal.random');

/** Copied before any behaviour runs, so without what the ordinary run adds to the real ones. */
const PRISTINE_GLOBALS = Object.create(null, Object.getOwnPropertyDescriptors(globalThis));

function privateGlobals(): Record<string, unknown> {
  const guards = {
    Math: Object.create(Math, { random: { value: noDice('Math.random') } }),
    Date: Object.assign(noClock('Date'), { now: noClock('Date.now') }),
    performance: { now: noClock('performance.now') },
    crypto: { getRandomValues: noDice('crypto'), randomUUID: noDice('crypto') },
  };
  const own = Object.create(PRISTINE_GLOBALS, Object.getOwnPropertyDescriptors(guards));
  return { ...guards, globalThis: own, global: own, self: own };
}
