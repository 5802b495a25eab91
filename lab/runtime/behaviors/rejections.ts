import type { BehaviorModule } from './module';

type OnInit = (hook: (promise: Promise<unknown>, parent: Promise<unknown>) => void) => () => void;
type Host = {
  process?: { getBuiltinModule(name: 'node:v8'): { promiseHooks: { onInit: OnInit } } };
};

/** Undefined in a browser, where the viewer listens for unhandled rejections itself. */
const promiseHooks = (globalThis as unknown as Host).process?.getBuiltinModule(
  'node:v8',
).promiseHooks;

const byModule = new WeakMap<BehaviorModule, Rejections>();

/**
 * Hears the promises that a behaviour makes and nobody awaits. Left to Node, a rejected one would
 * end the process without naming the robot.
 */
export class Rejections {
  private readonly makesPromises: boolean;
  private failure: Error | undefined;

  private constructor(code: string) {
    this.makesPromises = /\b(async|Promise)\b/.test(code);
  }

  /** One for all instances of a module. A behaviour that is an object is its host's own code. */
  static of(module: BehaviorModule = { path: '', code: '' }): Rejections {
    const known = byModule.get(module) ?? new Rejections(module.code);
    byModule.set(module, known);
    return known;
  }

  /** `blame` is called as each promise is made, and returns the way to report that one. */
  watch<Result>(work: () => Result, blame: () => (reason: unknown) => Error): Result {
    if (!this.makesPromises || promiseHooks === undefined) return work();
    const loose = new Map<Promise<unknown>, (reason: unknown) => Error>();
    const stop = promiseHooks.onInit((promise, parent) => {
      // A parent hands its rejection on.
      loose.set(promise, loose.get(parent) ?? blame());
      loose.delete(parent);
    });
    try {
      return work();
    } finally {
      stop();
      for (const [promise, report] of loose) {
        promise.catch((reason: unknown) => (this.failure ??= report(reason)));
      }
    }
  }

  /** Throws the first failure. Rejections are heard only when the thread has been let go. */
  check(): void {
    if (this.failure !== undefined) throw this.failure;
  }
}
