import type { AnyBehavior } from '../../../hal/behavior';
import { isMapping } from '../../input/check/values';
import { InputError } from '../../input/input-error';
import { checkDeclaration } from './declaration';
import * as firmwareApi from './firmware-api';
import type { BehaviorModule } from './module';
import { BUNDLE_URL, sourceLineOf } from './source-line';

/** Makes a fresh instance of a module, with variables of its own, at every call. */
export type ModuleLoader = () => unknown;

/** Runs a module's code and checks its default export. It needs no Node module. */
export function instantiateBehavior(module: BehaviorModule): AnyBehavior {
  return checkDeclaration(loaderOf(module)(), module.path);
}

/** Standard output may be promised to `--json`. */
const say = (...values: unknown[]) => console.warn(...values);
const QUIET_CONSOLE = { ...console, log: say, info: say, debug: say };

/** What `globalsOf` returns stands in for the globals of those names, in one instance. */
export function loaderOf(
  module: BehaviorModule,
  globalsOf: () => Record<string, unknown> = () => ({}),
): ModuleLoader {
  const names = ['module', 'exports', 'require', 'console', ...Object.keys(globalsOf())].join(', ');
  // Strict, so that a write to an undeclared RAM field throws. Nothing is added above the code's
  // first line, as `new Function` would, so that its source map holds.
  const source = `(function (${names}) { 'use strict'; ${module.code}\n})\n//# sourceURL=${BUNDLE_URL}`;
  let body: ((...values: unknown[]) => void) | undefined;
  return () => {
    const instance: { exports: unknown } = { exports: {} };
    try {
      body ??= (0, eval)(source) as NonNullable<typeof body>;
      const globals = Object.values(globalsOf());
      body(instance, instance.exports, requireFirmwareApi, QUIET_CONSOLE, ...globals);
    } catch (error) {
      const { file, line } = sourceLineOf(error, module) ?? { file: module.path };
      const problem = `failed as it was loaded: ${(error as Error | null)?.message ?? error}`;
      const remedy = 'Outside `boot` and `step`, only declare constants and functions';
      throw new InputError({ file, line, problem, remedy });
    }
    return defaultExportOf(instance.exports);
  };
}

function defaultExportOf(exports: unknown): unknown {
  const isEsModule = isMapping(exports) && (exports.__esModule || 'default' in exports);
  if (isEsModule) return exports.default;
  return isMapping(exports) && Object.keys(exports).length === 0 ? undefined : exports;
}

function requireFirmwareApi(name: string): unknown {
  if (name !== 'chladni') throw new Error(`a behaviour cannot require ${name} while it runs`);
  return { ...firmwareApi };
}
