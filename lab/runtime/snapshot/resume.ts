import type { AnyBehavior } from '../../../hal/behavior';
import type { Compiled } from '../../../kernels-compiler/request';
import type { World } from '../../../sim-world/world';
import { restoreState } from '../../../sim-world/world-state';
import { bundleFirmware } from '../behaviors/bundle';
import { setupFor, setupWith, type ModuleSetup } from '../behaviors/setup';
import { InputError } from '../../input/input-error';
import { resolveInline } from '../../input/scenario/resolve-inline';
import { isBuiltIn } from '../behaviors/built-in';
import type { Snapshot } from './snapshot-file';

/** The setup that a snapshot was saved from. `given` is needed if that was a behaviour object. */
export function savedSetup({ manifest, flash }: Snapshot, given?: AnyBehavior): ModuleSetup {
  const { scenario } = resolveInline(manifest.scenario);
  const { module } = manifest;
  const compiled: Compiled = { flash, report: { ...manifest.report, predictedWeights: [] } };
  if (module === undefined) {
    if (given === undefined) {
      const problem = 'the run was given its behaviour as an object, which a snapshot cannot hold';
      throw new InputError({
        problem,
        remedy: 'Resume from the library, with the same `behavior`',
      });
    }
    return setupWith(scenario, compiled, given);
  }
  if (given !== undefined) {
    const problem = 'the snapshot holds its own behaviour';
    throw new InputError({ key: 'behavior', problem, remedy: 'Leave the option out' });
  }
  // Other firmware would misread the saved RAM and flash, so then the saved firmware runs.
  const isCurrent = isBuiltIn(scenario.behavior) && module.code === bundleFirmware().code;
  return setupFor(scenario, compiled, isCurrent ? undefined : module);
}

/** For people: what is unusual about going on with this setup. */
export function resumeWarnings({ manifest }: Snapshot, setup: ModuleSetup): string[] {
  if (!isBuiltIn(setup.scenario.behavior) || setup.module === undefined) return [];
  return [
    `the snapshot's firmware, from Chladni ${manifest.release}, differs from this release's: ` +
      'the run goes on with the saved one',
  ];
}

/** Fills a new world that was made from the snapshot's `savedSetup`. */
export function restoreSnapshot(world: World, { manifest, sections }: Snapshot): void {
  const { behavior, customFaults = [] } = world.options;
  if (JSON.stringify(behavior.ram) !== manifest.ram) {
    const problem = `the run was saved with the RAM ${manifest.ram}`;
    throw new InputError({ key: 'behavior', problem, remedy: 'Give the same behaviour again' });
  }
  if (String(customFaults.map(({ name }) => name)) !== String(manifest.customFaults)) {
    throw new InputError({
      key: 'customFaults',
      problem: `the run was saved with ${manifest.customFaults.join(', ') || 'none'}`,
      remedy: 'Resume from the library, with the same custom faults in the same order',
    });
  }
  try {
    restoreState(world, { tick: manifest.tick, delayed: manifest.delayed, sections });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const remedy = `Resume with the same behaviour, on Chladni ${manifest.release}`;
    throw new InputError({ problem: `cannot be resumed. ${error.message}`, remedy });
  }
}
