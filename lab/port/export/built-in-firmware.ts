// The hand-written C of the built-ins.
import { readdirSync, readFileSync } from 'node:fs';
import { C_FIRMWARE, type CFirmware } from '../../../agent/c/firmware';
import { FlashMemory } from '../../../hal/flash';
import { packageFile } from '../../input/files/package-root';
import { InputError } from '../../input/input-error';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import type { Scenario } from '../../input/scenario/schema';

/** Refuses what has no firmware in C, before any time goes into compiling it. */
export function checkPortable({ behavior }: Scenario): void {
  if (behavior in C_FIRMWARE) return;
  const problem = isBehaviorPath(behavior)
    ? 'a behaviour of your own is TypeScript, which is not translated to C'
    : `\`${behavior}\` has no C firmware`;
  const remedy = `Export one of ${Object.keys(C_FIRMWARE).join(', ')}`;
  throw new InputError({ key: 'behavior', problem, remedy });
}

export function builtInFirmware({ behavior, kernels }: Scenario, flash: Uint8Array): CFirmware {
  const firmware = C_FIRMWARE[behavior](new FlashMemory(flash), { kernels });
  if (firmware.refusal) throw new InputError(firmware.refusal);
  return firmware;
}

export function builtInSources({ folder }: CFirmware): Record<string, string> {
  const read = (name: string) => readFileSync(packageFile('agent/c', folder, name), 'utf8');
  const names = readdirSync(packageFile('agent/c', folder)).sort();
  return Object.fromEntries(names.map((name) => [`behavior/${name}`, read(name)]));
}
