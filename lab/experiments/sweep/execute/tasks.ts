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
  readonly module: BehaviorModule;
  readonly cache: boolean;
}

export type CompileOutcome = { readonly image: string; readonly warnings: string[] } | Failure;

export async function compile({ scenario, module, cache }: CompileTask): Promise<CompileOutcome> {
  try {
    const loaded = load(scenario, {}, module);
    const program = await programOf(loaded, cache);
    const image = loaded.behavior.compile ? encodeImage(program, loaded) : [];
    const warnings = [...(program.report.warnings ?? [])];
    return { image: Buffer.from(image).toString('base64'), warnings };
  } catch (error) {
    return failureOf(error);
  }
}

export async function simulate({ scenario, seed, module, ...job }: Job): Promise<Outcome> {
  try {
    const image = job.image === '' ? undefined : new Uint8Array(Buffer.from(job.image, 'base64'));
    const source = { ...scenario, seed } as ScenarioInput;
    const { simulation, result } = await runScenario(
      source,
      { tuneEngine: true },
      { module, image },
    );
    const { iou, ticks, completed, digest } = result;
    // The plan's warnings were given before the first run.
    const warnings = result.warnings.slice(simulation.setup.compiled.report.warnings.length);
    return { iou, ticks, completed, digest, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    return failureOf(error);
  }
}
