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
import { withBehaviors } from '../../runtime/load';
import { codeOf, type Code } from '../../runtime/setup';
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
  /** Per group. */
  readonly modules: BehaviorModule[];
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
type Behaviors = Map<string, Required<Code>>;

/** Every combination, in the order of the results. A case of which nothing can run is refused. */
export function planPoints(experiment: Experiment): Point[] {
  checkScenarioFile(experiment);
  const behaviors: Behaviors = new Map();
  return experiment.cases.flatMap((one) => {
    const points = combinationsOf(one).map((varied) => {
      const recipe = tryRecipe(
        experiment,
        settingsFor(experiment, { case: one, varied }),
        behaviors,
      );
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

/** In the order in which they apply. */
export function settingsFor({ set }: Experiment, point: Omit<Point, 'recipe'>): Setting[] {
  // `faults` goes before `faults.slip`, which it would otherwise wipe out.
  const own = [...point.case.fixed, ...point.varied].sort((a, b) => depthOf(a) - depthOf(b));
  return [...set, ...own];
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
    const codeFor = (behavior: string) => {
      const code = behaviors.get(behavior) ?? codeOf(moduleOf(behavior));
      behaviors.set(behavior, code);
      return code;
    };
    const { members, warnings } = withBehaviors(read, codeFor);
    const modules = members.map((member) => codeFor(member.scenario.behavior).module);
    const image = imageHash(scenario);
    // A file goes by its code. A built-in goes by its name, so that a later release knows the run.
    const byCode = (key: string, value: unknown) =>
      key === 'behavior' && typeof value === 'string' && isBehaviorPath(value)
        ? (behaviors.get(value)?.module.code ?? value)
        : value;
    const content = { ...scenario, seed: 0, image };
    const id = hashOf(JSON.stringify(content, byCode));
    const imageKey = image === undefined ? members.map(compileKey).join() : id;
    return { id, imageKey, scenario, modules, warnings } satisfies Recipe;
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
