// What the threads of a `ThreadPool` run.
import { Console } from 'node:console';
import { InputError, type InputProblem } from '../../../input/input-error';
import type { Scenario, ScenarioInput } from '../../../input/scenario/schema';
import type { BehaviorModule } from '../../../runtime/behaviors/module';
import { compile as compileAll, programOf } from '../../../runtime/compile/compile';
import { encodeImage } from '../../../runtime/compile/image-file';
import { load } from '../../../runtime/load';
import { runScenario } from '../../../runtime/run-scenario';
import { setupOf } from '../../../runtime/setup';
import { Simulation } from '../../../runtime/simulation';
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

/** What a run will measure, or why it cannot begin. */
export type Survey =
  | { readonly metrics: string[]; readonly seriesValues: number }
  | { readonly refusal: InputProblem }
  | Failure;

/** Sets the run up with one robot to a group, which has the same metrics and takes little memory. */
export async function survey(job: Job): Promise<Survey> {
  try {
    const { source, modules, images } = unpack(job);
    const loaded = load(source, {}, modules);
    const { groups, report } = await compileAll(loaded, {}, images);
    const few = groups.map((group) => ({ ...group, robots: Math.min(group.robots, 1) }));
    const setup = setupOf(loaded.scenario, { groups: few, report }, loaded.members);
    const { gauges, tickLimit } = new Simulation(setup);
    const { record, steps = Infinity } = loaded.scenario;
    const endsItself = setup.groups.every(({ behavior }) => behavior.endsItself);
    const lastTick = endsItself ? tickLimit : Math.min(steps, tickLimit);
    const samples = record ? 1 + Math.ceil(lastTick / record.every) : 0;
    return { metrics: [...gauges.keys()], seriesValues: samples * (gauges.size + 1) };
  } catch (error) {
    return error instanceof InputError ? { refusal: error.details } : failureOf(error);
  }
}

function unpack({ scenario, seed, modules, images }: Job) {
  return {
    source: { ...scenario, seed } as ScenarioInput,
    modules,
    images: images.map((text) => (text ? new Uint8Array(Buffer.from(text, 'base64')) : undefined)),
  };
}

export async function simulate(job: Job): Promise<Outcome> {
  try {
    const { source, ...luggage } = unpack(job);
    const { simulation, result } = await runScenario(source, { tuneEngine: true }, luggage);
    const { iou, ticks, completed, digest, success, metrics, series } = result;
    // The plan's warnings were given before the first run.
    const warnings = result.warnings.slice(simulation.setup.compiled.report.warnings.length);
    const outcome = { iou, ticks, completed, digest, success, metrics, series };
    return { ...outcome, ...(warnings.length > 0 && { warnings }) };
  } catch (error) {
    return failureOf(error);
  }
}
