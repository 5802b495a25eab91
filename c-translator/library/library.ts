import { rgb } from '../../hal/hal';
import { REPORTER, type Functions } from '../source/functions';
import { Origin } from '../source/syntax';
import { lists, unchecked, varyingLists } from './lists';
import { math } from './math';

/** The functions that the translator brings along. */
export interface Library {
  readonly math: Readonly<Record<string, unknown>>;
  readonly lists: Readonly<Record<string, unknown>>;
  readonly varyingLists: ReturnType<typeof varyingLists>;
  readonly rgb: typeof rgb;
}

/** Makes them anew from their text, so that `functions` knows them like a user's. */
export function loadLibrary(functions: Functions): Library {
  const code = `return {
    math: (${math})(), lists: (${lists})(unchecked), varyingLists: (${varyingLists})(), rgb: ${rgb}
  };`;
  const load = new Function(REPORTER, 'Math', 'unchecked', functions.mark(code, Origin.library));
  return load(functions.report, Math, unchecked) as Library;
}
