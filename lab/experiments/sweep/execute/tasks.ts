// What the threads of a `ThreadPool` run.
import { Console } from 'node:console';
import { locateFailure } from '../../../runtime/behaviors/locate-failure';
import { setupFor } from '../../../runtime/behaviors/setup';
import { strayFieldCheck } from '../../../runtime/behaviors/stray-fields';
import { staffed } from '../../../runtime/program/compile';
import { ImageCache } from '../../../runtime/program/image-cache';
import { decodeImage, encodeImage } from '../../../runtime/program/image-file';
import { obtainImage } from '../../../runtime/program/obtain';
import { inlineLongRuns } from '../../../runtime/inlining';
import { Simulation } from '../../../runtime/simulation';
import { resolveInline } from '../../../input/scenario/resolve-inline';
import type { Scenario } from '../../../input/scenario/schema';
import { failureOf, type Failure, type Outcome } from '../outcome';
import type { Job } from './job';

// Standard output is for the sweep's result, whatever a behaviour logs.
globalThis.console = new Console(process.stderr);

export interface CompileTask {
  readonly scenario: Scenario;
  readonly cache: boolean;
}

export type CompileOutcome = { readonly image: string; readonly warnings: string[] } | Failure;

export async function compile({ scenario, cache }: CompileTask): Promise<CompileOutcome> {
  try {
    const compiled = await obtainImage(scenario, cache ? new ImageCache() : undefined);
    const image = Buffer.from(encodeImage(compiled, scenario)).toString('base64');
    return { image, warnings: [...compiled.report.warnings] };
  } catch (error) {
    return failureOf(error);
  }
}

export function simulate(job: Job): Outcome {
  inlineLongRuns();
  try {
    const { scenario } = resolveInline(job.scenario);
    const image = decodeImage(new Uint8Array(Buffer.from(job.image, 'base64')), scenario);
    const simulation = new Simulation(setupFor(scenario, staffed(image, scenario), job.module));
    const checkFields = strayFieldCheck(simulation.world, job.module?.path);
    while (!simulation.isOver) {
      simulation.world.advance();
      checkFields();
    }
    const { iou, ticks, completed, digest } = simulation.result();
    return { iou, ticks, completed, digest };
  } catch (error) {
    return failureOf(locateFailure(error, job.module));
  }
}
