// Between the server and its own page. All of it is internal, and may change in any release.
import type { Scenario } from '../input/scenario/schema';
import type { BehaviorModule } from '../runtime/behaviors/module';
import type { Compiled, Deployment } from '../runtime/setup';

export const Route = {
  worker: '/internal/worker.js',
  /** GET: an `Opened`. */
  opened: '/internal/opened',
  /** GET: a string that changes whenever a behaviour's code is saved. */
  version: '/internal/version',
  /** POST a scenario: a `ProgramReply`. */
  program: '/internal/program',
} as const;

/** What `chladni view` was started on. */
export interface Opened {
  readonly title: string;
  readonly scenario: Scenario;
  readonly warnings: readonly string[];
  /** The paths of the user's own behaviours. */
  readonly behaviorFiles: readonly string[];
  /** Of the result in a run's folder. */
  readonly savedDigest?: string;
}

export interface Program {
  /** Resolved: a room that was drawn has lost its unreachable cells, and `params` fit the code. */
  readonly scenario: Scenario;
  readonly report: Compiled['report'];
  readonly groups: readonly (Omit<Deployment, 'flash'> & {
    readonly module: BehaviorModule;
    readonly flashBase64: string;
  })[];
}

export type ProgramReply = Program | { readonly problem: string };
