import {
  catchError,
  concat,
  defer,
  filter,
  finalize,
  lastValueFrom,
  map,
  mergeMap,
  of,
  tap,
} from 'rxjs';
import type { Observable } from 'rxjs';
import { locateFailure } from '../../runtime/behaviors/locate-failure';
import { portraitOf, type Portrait } from '../../render/portrait';
import { strayFieldCheck } from '../../runtime/behaviors/stray-fields';
import { gifCamera } from '../../render/gif-camera';
import { isBuiltIn } from '../../runtime/behaviors/built-in';
import { saveSnapshot } from '../../runtime/snapshot/snapshot-file';
import { begin, type Begun } from './begin';
import type { RunResult } from '../../runtime/result';
import type { RunOptions, RunSource } from './run-options';
import { saveRun } from './save-run';
import { samples, type Sample } from '../../runtime/telemetry';
import { ThreadCrew } from '../../runtime/threads/thread-crew';

export type { RunOptions };

interface BetweenTicks {
  /** Ticks done so far. */
  readonly tick: number;
  /** Writes a snapshot of the live world: call it at once. */
  save(file: string): void;
}

export type RunEvent =
  | ({
      readonly type: 'start';
      readonly behavior: string;
      readonly robots: number;
      readonly threads: number;
      readonly predictedIou: number | null;
      readonly warnings: readonly string[];
    } & BetweenTicks)
  | ({ readonly type: 'tick' } & Sample & BetweenTicks)
  | {
      readonly type: 'result';
      readonly result: RunResult;
      /** Only for a behaviour of your own that has no shape to build. */
      readonly portrait?: Portrait;
    };

/** Compiles and simulates a scenario, or goes on from a snapshot. */
export function run(source: RunSource, options: RunOptions = {}): Promise<RunResult> {
  return lastValueFrom(
    watch(source, options).pipe(
      filter((event) => event.type === 'result'),
      map(({ result }) => result),
    ),
  );
}

/** The same as a stream: `start`, a `tick` for each tick, then `result`. Unsubscribe to stop. */
export function watch(source: RunSource, options: RunOptions = {}): Observable<RunEvent> {
  return defer(() => begin(source, options)).pipe(mergeMap((begun) => eventsOf(begun, options)));
}

function eventsOf(begun: Begun, { out, gif }: RunOptions): Observable<RunEvent> {
  const { simulation, setup, threads, warnings, twin, outside } = begun;
  const { robots, predictedIou } = setup.compiled.report;
  const start = { behavior: nameOf(begun), robots, threads, predictedIou, warnings };
  const save = (file: string) => saveSnapshot(file, simulation);
  const checkFields = strayFieldCheck(simulation.world, setup.module?.path);
  const camera = gif ? gifCamera(simulation.world, out) : undefined;
  return concat(
    of<RunEvent>({ type: 'start', ...start, tick: simulation.world.tick, save }),
    ticksOf(begun).pipe(
      tap(checkFields),
      tap(() => outside?.check(simulation.world)),
      tap(() => twin?.follow()),
      tap(() => camera?.record()),
      map((sample): RunEvent => ({ type: 'tick', ...sample, save })),
    ),
    defer(() => of(finish(begun, out))).pipe(tap(() => camera?.save())),
  ).pipe(
    catchError((error) => {
      throw locateFailure(error, setup.module);
    }),
    finalize(() => outside?.close()),
  );
}

function ticksOf({ simulation, threads }: Begun): Observable<Sample> {
  if (threads === 1) return samples(simulation);
  return defer(() => {
    const crew = new ThreadCrew(simulation, threads);
    return defer(() => crew.ready()).pipe(
      mergeMap(() => samples(simulation, crew)),
      catchError((error) => {
        throw crew.earliestFailure(error);
      }),
      finalize(() => crew.dismiss()),
    );
  });
}

function finish(begun: Begun, out: string | undefined): RunEvent {
  const { simulation, setup } = begun;
  const outside = begun.outside && { outside: begun.outside.report() };
  const result = { ...simulation.result(), behavior: nameOf(begun), ...outside };
  const hasPortrait = !isBuiltIn(setup.scenario.behavior) && result.iou === null;
  const portrait = hasPortrait ? portraitOf(simulation) : undefined;
  if (out !== undefined) saveRun(out, setup, result, portrait);
  return { type: 'result', result, portrait };
}

/** Not a file's path, so that a result stays the same wherever the file is. */
function nameOf({ setup: { scenario, behavior } }: Begun): string {
  return isBuiltIn(scenario.behavior) ? scenario.behavior : behavior.name;
}
