// Starting a compiler takes as long as compiling a program, so many are put in one file.

const firstGroups = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(([, name]) => name);

/** The translations, and the table `firmwares` of their functions. */
export function asOneFile(translations: readonly string[]): string {
  const entries = ['firmwareBoot', 'firmwareStep', 'firmwareRam'];
  const taken = new Set([...entries, 'ram', 'ramIsAsSimulated']);
  const parts = translations.map((c, nth) => {
    const own = firstGroups(c, /^static [^=(\n]*?(\w+)[([]/gm);
    // A name stays as it is where it can, as it might clash with one of C's.
    const renamed = [...entries, 'ram', 'ramIsAsSimulated', ...own.filter((one) => taken.has(one))];
    own.forEach((name) => taken.add(name));
    const macros = [...renamed, ...firstGroups(c, /^#define (\w+)/gm)];
    return [
      ...renamed.map((name) => `#define ${name} ${name}_of${nth}`),
      c,
      ...macros.map((name) => `#undef ${name}`),
    ];
  });
  const rows = translations.map((_, nth) => `{${entries.map((name) => `${name}_of${nth}`)}}`);
  const table = `const Firmware firmwares[] = {${rows.join(', ')}};`;
  const head = ['#include "numbers.h"', '#include "stub/driver.h"'];
  return [...head, ...parts.flat(), table, ''].join('\n');
}
