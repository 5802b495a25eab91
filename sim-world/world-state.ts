import type { Delayed } from './faults/send-faults';
import type { World } from './world';

/** All that a world needs to go on from between two ticks. Everything in it goes by name. */
export interface WorldState {
  readonly tick: number;
  readonly delayed: readonly Delayed[];
  readonly totals: Readonly<Record<string, number>>;
  readonly faultCounts: Readonly<Record<string, number>>;
  readonly sections: Readonly<Record<string, Uint8Array>>;
}

/** The sections are views of the live world: store or copy them before it advances. */
export function stateOf(world: World): WorldState {
  return {
    tick: world.tick,
    delayed: [...world.hardware.sendFaults.delayed],
    totals: world.totals.byName(),
    faultCounts: world.faults.byName(),
    sections: { ...world.memory.sections(), ...airSections(world) },
  };
}

/**
 * Fills a world that has not yet advanced, and was made with the same options. An array that is
 * newer than the state keeps what the new world put in it.
 */
export function restoreState(world: World, state: WorldState): void {
  // The memory says how much of the air is in use, so it comes first.
  for (const sectionsOf of [() => world.memory.sections(), airSections]) {
    for (const [name, target] of Object.entries(sectionsOf(world))) {
      const saved = state.sections[name] ?? target;
      if (saved.length !== target.length) {
        throw new RangeError(`The saved state's section "${name}" does not fit this world`);
      }
      target.set(saved);
    }
  }
  world.totals.restore(state.totals);
  world.faults.restore(state.faultCounts);
  world.hardware.sendFaults.delayed = [...state.delayed];
  world.resumeAt(state.tick);
}

function airSections({ hardware }: World): Record<string, Uint8Array> {
  return Object.fromEntries(hardware.air.usedPages().map((page, at) => [`airPage${at}`, page]));
}
