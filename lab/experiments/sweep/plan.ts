import { createHash } from 'node:crypto';
import type { AnyBehavior } from '../../../hal/behavior';
import { moduleOf } from '../../runtime/behaviors/bundle';
import { instantiateBehavior } from '../../runtime/behaviors/instantiate';
import type { BehaviorModule } from '../../runtime/behaviors/module';
import { checkParams } from '../../runtime/behaviors/params';
import { onBehalfOf } from '../../input/check/source';
import { readBytes } from '../../input/files/bytes';
import { InputError } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { compileKey } from '../../runtime/program/compile';
import type { Scenario } from '../../input/scenario/schema';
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
  readonly module?: BehaviorModule;
  readonly warnings: readonly string[];
}

/** One combination of varied values in one case. */
export interface Point {
  readonly case: Case;
  readonly varied: readonly Setting[];
  /** Or why this combination cannot run. */
  readonly recipe: Recipe | InputError;
}

type OwnBehaviors = Map<string, { module: BehaviorModule; behavior: AnyBehavior }>;

/** Every combination, in the order of the results. A case of which nothing can run is refused. */
export function planPoints(experiment: Experiment): Point[] {
  checkScenarioFile(experiment);
  const behaviors: OwnBehaviors = new Map();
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

function tryRecipe(experiment: Experiment, settings: Setting[], behaviors: OwnBehaviors) {
  try {
    const { scenario, warnings } = scenarioWith(experiment, settings);
    const module = checkedModule(scenario, behaviors);
    const image = imageHash(scenario);
    const content = { ...scenario, seed: 0, behavior: module?.code ?? scenario.behavior, image };
    const id = hashOf(JSON.stringify(content));
    const imageKey = (image === undefined ? compileKey(scenario) : undefined) ?? id;
    return { id, imageKey, scenario, module, warnings } satisfies Recipe;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return blame(error, experiment, settings);
  }
}

function checkedModule(scenario: Scenario, behaviors: OwnBehaviors): BehaviorModule | undefined {
  let own = behaviors.get(scenario.behavior);
  if (own === undefined) {
    const module = moduleOf(scenario);
    if (module === undefined) return undefined;
    own = { module, behavior: instantiateBehavior(module) };
    behaviors.set(scenario.behavior, own);
  }
  checkParams(own.behavior, scenario.params);
  return own.module;
}

function imageHash({ image }: Scenario): string | undefined {
  if (image === undefined) return undefined;
  return hashOf(onBehalfOf({}, ['image'], () => readBytes(image, LIMITS.imageBytes)));
}

function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}
