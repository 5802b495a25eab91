// What the threads of a `ThreadPool` run.
import { Console } from 'node:console';
import type { Scenario, ScenarioInput } from '../../../input/scenario/schema';
import type { BehaviorModule } from '../../../runtime/behaviors/module';
import { programOf } from '../../../runtime/compile/compile';
import { encodeImage } from '../../../runtime/compile/image-file';
import { load } from '../../../runtime/load';
import { runScenario } from '../../../runtime/run-scenario';
import { failureOf, type Failure, type Outcome } from '../outcome';
import type { Job } from './job';

// Standard output is for the sweep's result, whatever a behaviour logs.
globalThis.console = new Console(process.stderr);

export interface CompileTask {
  readonly scenario: Scenario;
  readonly modules: readonly BehaviorModule[];
  readonly cache: boolean;
}

export type CompileOutcome = { readonly images: string[]; readonly warnings: string[] } | Failure;

export async function compile({ scenario, modules, cache }: CompileTask): Promise<CompileOutcome> {
  try {
    const outcome = { images: [] as string[], warnings: [] as string[] };
    for (const member of load(scenario, {}, modules).members) {
      const program = await programOf(member, cache);
      const image = member.behavior.compile ? encodeImage(program, member) : [];
      outcome.images.push(Buffer.from(image).toString('base64'));
      outcome.warnings.push(...(program.report.warnings ?? []));
    }
    return outcome;
  } catch (error) {
    return failureOf(error);
  }
}

export async function simulate({ scenario, seed, modules, ...job }: Job): Promise<Outcome> {
  try {
    const images = job.images.map((text) =>
      text ? new Uint8Array(Buffer.from(text, 'base64')) : undefined,
    );
    const source = { ...scenario, seed } as ScenarioInput;
    const { simulation, result } = await runScenario(
      source,
      { tuneEngine: true },
      { modules, images },
    );
    const { iou, ticks, completed, digest, success, metrics, series } = result;
    // The plan's warnings were given before the first run.
    const warnings = result.warnings.slice(simulation.setup.compiled.report.warnings.length);
    const outcome = { iou, ticks, completed, digest, success, metrics, series };
    return { ...outcome, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    return failureOf(error);
  }
}
