import type { BehaviorModule } from './module';

type Report = (reason: unknown) => Error;

/** The little that is needed of Node's `process`. In a browser the viewer listens for itself. */
interface Host {
  getBuiltinModule(name: 'node:v8'): {
    promiseHooks: { onInit(hook: (promise: object) => void): () => void };
  };
  on(event: string, listener: typeof hear): void;
  listeners(event: string): unknown[];
}

const host = (globalThis as unknown as { process?: Host }).process;
const UNHANDLED = 'unhandledRejection';
const byModule = new WeakMap<BehaviorModule, Rejections>();
const owners = new WeakMap<object, (reason: unknown) => void>();

function hear(reason: unknown, promise: object): void {
  const owner = owners.get(promise);
  if (owner) owner(reason);
  // Not a behaviour's, so it ends the process as it would without this listener.
  else if (host?.listeners(UNHANDLED).length === 1) throw reason;
}

/** Knows which promises a behaviour made, so that one that is rejected can name its robot. */
export class Rejections {
  private failure: Error | undefined;

  private constructor(readonly makesPromises: boolean) {}

  /** One for all instances of a module. A behaviour that is an object is its host's own code. */
  static of(module: BehaviorModule = { path: '', code: '' }): Rejections {
    const known = byModule.get(module) ?? new Rejections(/\b(async|Promise)\b/.test(module.code));
    byModule.set(module, known);
    return known;
  }

  /** `blame` is called as each promise is made, and returns the way to report that one. */
  watch(work: () => void, blame: () => Report): void {
    if (!this.makesPromises || host === undefined) return work();
    const stop = host.getBuiltinModule('node:v8').promiseHooks.onInit((promise) => {
      if (!host.listeners(UNHANDLED).includes(hear)) host.on(UNHANDLED, hear);
      const report = blame();
      owners.set(promise, (reason) => (this.failure ??= report(reason)));
    });
    try {
      work();
    } finally {
      stop();
    }
  }

  /** Throws the first failure. Rejections are heard only when the thread has been let go. */
  check(): void {
    if (this.failure !== undefined) throw this.failure;
  }
}
