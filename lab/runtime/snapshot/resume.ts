import type { World } from '../../../sim-world/world';
import { restoreState } from '../../../sim-world/world-state';
import { InputError } from '../../input/input-error';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import { moduleOf } from '../behaviors/bundle';
import type { Manifest } from './manifest';
import type { Snapshot } from './snapshot-file';

/** The saved code always runs, as other code could misread the saved RAM and flash. */
export function checkSavedCode(manifest: Manifest, behavior: string, isGiven: boolean): string[] {
  const { module, release } = manifest;
  if (module === undefined && !isGiven) {
    const problem = 'the run was given its behaviour as an object, which a snapshot cannot hold';
    throw new InputError({ problem, remedy: 'Resume from the library, with the same `behavior`' });
  }
  if (module !== undefined && isGiven) {
    const problem = 'the snapshot holds its own behaviour';
    throw new InputError({ key: 'behavior', problem, remedy: 'Leave the option out' });
  }
  if (isBehaviorPath(behavior) || module?.code === moduleOf(behavior).code) return [];
  return [
    `the snapshot's firmware, from Chladni ${release}, differs from this release's: ` +
      'the run goes on with the saved one',
  ];
}

/** Fills a new world that was made from the snapshot's scenario and code. */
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
    restoreState(world, { ...manifest, sections });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const remedy = `Resume with the same behaviour, on Chladni ${manifest.release}`;
    throw new InputError({ problem: `cannot be resumed. ${error.message}`, remedy });
  }
}
