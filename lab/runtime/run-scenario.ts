import { progress } from '../input/progress';
import type { BehaviorModule } from './behaviors/module';
import { locateFailure } from './behaviors/source-line';
import { compile, type CacheOption } from './compile/compile';
import { inFile, load, type LoadOptions, type RunSource } from './load';
import { measure } from './measure';
import { simulate, type Onlookers, type SimulateOptions } from './simulate';

export type RuntimeOptions = LoadOptions & CacheOption & SimulateOptions;

/** What a run brings along if it was prepared on another machine. */
interface Luggage {
  readonly module?: BehaviorModule;
  readonly image?: Uint8Array;
}

/** The way from a scenario, or a snapshot, to a result. Every run but the viewer's takes it. */
export async function runScenario(
  source: RunSource,
  options: RuntimeOptions,
  { module, image, ...onlookers }: Onlookers & Luggage = {},
) {
  const loaded = load(source, options, module);
  return inFile(loaded.file, async () => {
    try {
      const compiled = await compile(loaded, options, image);
      const simulation = await simulate(loaded, compiled, options, onlookers);
      progress('Reading the result off the robots');
      return { simulation, result: measure(simulation) };
    } catch (error) {
      throw locateFailure(error, loaded.module);
    }
  });
}
