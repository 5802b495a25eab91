/** A behaviour threw. `cause` is what it threw. */
export class BehaviorError extends Error {
  override readonly name = 'BehaviorError';

  /** `where` names the part of the behaviour, unless that is `boot` or `step`. */
  constructor(
    readonly robot: number,
    readonly tick: number,
    readonly seed: number,
    cause: unknown,
    where?: string,
  ) {
    const reason = `${where === undefined ? '' : `${where}: `}${describeThrown(cause)}`;
    super(`Robot ${robot} failed at tick ${tick} with seed ${seed}: ${reason}`, { cause });
  }
}

/** Anything can be thrown, and not everything can be made a string. */
export function describeThrown(thrown: unknown): string {
  try {
    if (typeof thrown !== 'object' || thrown === null) return String(thrown);
    const { message } = thrown as { message?: unknown };
    if (typeof message === 'string') return message || String(thrown);
    return `it threw the object ${JSON.stringify(thrown)}`;
  } catch {
    return 'it threw an object that cannot be shown';
  }
}
