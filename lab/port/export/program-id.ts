import { fieldsOf } from '../../../hal/behavior';
import { crc32 } from '../../../hal/crc';
import type { LinkOptions, LinkPlan } from '../../../hal/link/plan';
import { linkRam } from '../../../hal/link/state';
import { InputError } from '../../input/input-error';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import type { Scenario } from '../../input/scenario/schema';
import { INLINE_MAP } from '../../runtime/behaviors/source-line';
import type { Code, Setup } from '../../runtime/setup';

/** `PROGRAM_ID`, by which `--robot` knows that a binary was built for this group of this run. */
export function programIdOf(
  scenario: Scenario,
  group: Setup['groups'][number],
  link: LinkPlan,
  { payloadBytes }: LinkOptions,
): number {
  const { behavior, flash } = group;
  const layout = [crc32(flash), behavior.ram, linkRam(link), link.needs, payloadBytes];
  // A built-in's flash says all. Binaries of protocol 1 have this number, so it must not change.
  if (scenario.groups === undefined && !isBehaviorPath(scenario.behavior)) {
    return crcOf(JSON.stringify(layout));
  }
  const params = Object.entries({ ...behavior.params, ...group.params })
    // JSON would write NaN and both infinities alike, and -0 as 0.
    .map(([name, value]) => `${name} ${typeof value} ${Object.is(value, -0) ? '-0' : value}`)
    .sort();
  const own = [flash.length, params, behavior.radius ?? 1, fieldsOf(behavior), codeIdOf(group)];
  return crcOf(JSON.stringify([...layout, ...own]));
}

/** Stands for what a behaviour does. Without the source map, which changes with every comment. */
export function codeIdOf({ module, behavior }: Code): number {
  const { exportedFrom } = behavior as { exportedFrom?: unknown };
  // An export's twin stands for the source that it was made from.
  if (typeof exportedFrom === 'function') return Number(exportedFrom());
  if (module !== undefined) return crcOf(module.code.replace(INLINE_MAP, ''));
  throw new InputError({
    key: 'behavior',
    problem: 'is given as an object, whose code cannot be matched with a firmware',
    remedy: "Give the behaviour's file in the scenario",
  });
}

function crcOf(text: string): number {
  return crc32(new TextEncoder().encode(text));
}
