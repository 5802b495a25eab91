/** A behaviour as plain JSON, so that it can travel to a thread, a browser or a snapshot. */
export interface BehaviorModule {
  /** Of the file it was made from. Only messages use it. */
  readonly path: string;
  /** CommonJS that requires nothing but the package itself, with its source map inline. */
  readonly code: string;
}
