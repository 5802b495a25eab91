import { isBuiltin } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { buildSync, type BuildFailure, type BuildOptions, type Message } from 'esbuild';
import { onBehalfOf } from '../../input/check/source';
import { readText } from '../../input/files/text';
import { InputError } from '../../input/input-error';
import type { Scenario } from '../../input/scenario/schema';
import { isBuiltIn } from './built-in';
import type { BehaviorModule } from './module';

const BUNDLING = {
  bundle: true,
  external: ['chladni'],
  format: 'cjs',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2022',
  logLevel: 'silent',
  write: false,
} satisfies BuildOptions;

/** Turns a .ts or .js file and all that it imports into one piece of code. */
export function bundleBehavior(file: string): BehaviorModule {
  const path = resolve(file);
  const folder = dirname(path);
  // Read here and not by esbuild, which takes no UTF-16 and no `.TS`.
  const contents = readText(path);
  const loader = /ts$/i.test(path) ? 'ts' : 'js';
  try {
    const { outputFiles } = buildSync({
      ...BUNDLING,
      stdin: { contents, loader, sourcefile: basename(path), resolveDir: folder },
      // Names in the code are then relative to the file, so its place does not change the code.
      absWorkingDir: folder,
      sourcemap: 'inline',
    });
    return { path, code: outputFiles[0].text };
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    throw first === undefined ? error : refusal(first, path);
  }
}

let firmware: BehaviorModule | undefined;

/** This release's built-in firmware as a module, whose default export is `firmwareFor`. */
export function bundleFirmware(): BehaviorModule {
  if (firmware !== undefined) return firmware;
  const resolveDir = join(__dirname, '../../../agent');
  const { outputFiles } = buildSync({
    ...BUNDLING,
    stdin: { contents: "export { firmwareFor as default } from './firmware';", resolveDir },
    absWorkingDir: resolveDir,
    // A change to a comment then does not make it other firmware.
    minifyWhitespace: true,
  });
  return (firmware = { path: 'firmware', code: outputFiles[0].text });
}

/** The scenario's own behaviour. Undefined if it names a built-in one. */
export function moduleOf({ behavior }: Scenario): BehaviorModule | undefined {
  if (isBuiltIn(behavior)) return undefined;
  return onBehalfOf({}, ['behavior'], () => bundleBehavior(behavior));
}

function refusal({ text, location }: Message, path: string): InputError {
  const file = location === null ? path : resolve(dirname(path), location.file);
  const problem = text.replace(/:?\s*$/, '');
  return new InputError({ file, line: location?.line, problem, remedy: remedyFor(text) });
}

function remedyFor(problem: string): string {
  const missing = /^Could not resolve "(.*)"/.exec(problem)?.[1];
  if (missing === undefined) return 'Correct the code at that line';
  if (isBuiltin(missing)) return 'A robot has no Node modules: use the HAL, and `params` for input';
  return missing.startsWith('.') ? 'Check the path, which is relative to this file' : 'Install it';
}
