import { createHash } from 'node:crypto';
import { onBehalfOf } from '../../input/check/source';
import { readBytes } from '../../input/files/bytes';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { isBehaviorPath } from '../../input/scenario/behavior-name';
import type { Scenario } from '../../input/scenario/schema';
import { moduleOf } from '../../runtime/behaviors/bundle';
import type { BehaviorModule } from '../../runtime/behaviors/module';
import { compileKey } from '../../runtime/compile/compile';
import { withBehavior, type Loaded } from '../../runtime/load';
import type { Case, Experiment } from './experiment/read-experiment';
import { blame, checkScenarioFile, scenarioWith } from './experiment/resolve-settings';
import type { Setting } from './experiment/setting';

/** Everything that a run depends on but its seed. */
export interface Recipe {
  /** A hash of the content, wherever its files lie. */
  readonly id: string;
  /** Equal for recipes that share a flash image. */
  readonly imageKey: string;
  readonly scenario: Scenario;
  readonly module: BehaviorModule;
  readonly warnings: readonly string[];
}

/** One combination of varied values in one case. */
export interface Point {
  readonly case: Case;
  readonly varied: readonly Setting[];
  /** Or why this combination cannot run. */
  readonly recipe: Recipe | InputError;
}

/** By the scenario's `behavior`, so that each is bundled and loaded once. */
type Behaviors = Map<string, Loaded>;

/** Every combination, in the order of the results. A case of which nothing can run is refused. */
export function planPoints(experiment: Experiment): Point[] {
  checkScenarioFile(experiment);
  const behaviors: Behaviors = new Map();
  return experiment.cases.flatMap((one) => {
    const points = combinationsOf(one).map((varied) => {
      // `faults` goes before `faults.slip`, which it would otherwise wipe out.
      const own = [...one.fixed, ...varied].sort((a, b) => depthOf(a) - depthOf(b));
      const recipe = tryRecipe(experiment, [...experiment.set, ...own], behaviors);
      return { case: one, varied, recipe };
    });
    if (points.every(({ recipe }) => recipe instanceof InputError)) throw points[0].recipe;
    return points;
  });
}

export function recipesOf(points: readonly Point[]): Recipe[] {
  const recipes = points.flatMap(({ recipe }) => (recipe instanceof InputError ? [] : [recipe]));
  return [...new Map(recipes.map((recipe) => [recipe.id, recipe])).values()];
}

const depthOf = ({ key }: Setting) => key.split('.').length;

function combinationsOf({ axes }: Case): Setting[][] {
  return axes.reduce<Setting[][]>(
    (earlier, { choices }) => earlier.flatMap((some) => choices.map((one) => [...some, one])),
    [[]],
  );
}

function tryRecipe(experiment: Experiment, settings: Setting[], behaviors: Behaviors) {
  try {
    const read = scenarioWith(experiment, settings);
    const { scenario } = read;
    const known = behaviors.get(scenario.behavior);
    const module = known?.module ?? moduleOf(scenario.behavior);
    const loaded = withBehavior(read, module, known?.behavior);
    behaviors.set(scenario.behavior, loaded);
    const image = imageHash(scenario);
    // A built-in goes by its name, so that a finished sweep opens in a later release.
    const behavior = isBehaviorPath(scenario.behavior) ? module.code : scenario.behavior;
    const id = hashOf(JSON.stringify({ ...scenario, seed: 0, behavior, image }));
    const imageKey = (image === undefined ? compileKey(loaded) : undefined) ?? id;
    return { id, imageKey, scenario, module, warnings: loaded.warnings } satisfies Recipe;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return blame(error, experiment, settings);
  }
}

function imageHash({ image }: Scenario): string | undefined {
  if (image === undefined) return undefined;
  return hashOf(onBehalfOf({}, ['image'], () => readBytes(image, LIMITS.imageBytes)));
}

function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}
