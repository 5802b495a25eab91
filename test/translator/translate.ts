import { TranslationError } from '../../c-translator';
import { translateGroup } from '../../lab/port/translate/translate-group';
import { bundleBehavior } from '../../lab/runtime/behaviors/bundle';
import { codeOf } from '../../lab/runtime/setup';
import { save } from '../support/files';

/** A behaviour whose `step` has these lines, the first of them on line 2. `top` goes after it. */
export function translated(step: string, top = '', params: object = {}) {
  const file = save(
    'behavior.ts',
    `function step(hal) { const { ram, params, random, radio } = hal;\n${step}\n}\n${top}\n` +
      "export default { name: 'test', ram: { a: 'u8', b: 'i32', u: 'u32', f: 'f32', list: ['u8', 4] }, step };",
  );
  const group = { ...codeOf(bundleBehavior(file)), flash: new Uint8Array(0), params };
  return translateGroup(group, 9);
}

export function refusalsOf(...args: Parameters<typeof translated>) {
  try {
    translated(...args);
  } catch (error) {
    if (error instanceof TranslationError) return error.refusals;
    throw error;
  }
  return [];
}
