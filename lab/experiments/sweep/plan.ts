import { InputError } from '../../input/input-error';
import type { Case, Experiment } from './experiment/read-experiment';
import { blame, checkScenarioFile, scenarioWith } from './experiment/resolve-settings';
import type { Setting } from './experiment/setting';
import { recipeMaker, type Recipe, type RecipeMaker } from './recipe';

/** One combination of varied values in one case. */
export interface Point {
  readonly case: Case;
  readonly varied: readonly Setting[];
  /** Or why this combination cannot run. */
  readonly recipe: Recipe | InputError;
}

/** Every combination, in the order of the results. A case of which nothing can run is refused. */
export function planPoints(experiment: Experiment): Point[] {
  checkScenarioFile(experiment);
  const make = recipeMaker();
  return experiment.cases.flatMap((one) => {
    const points = combinationsOf(one).map((varied) => {
      const recipe = tryRecipe(experiment, settingsFor(experiment, { case: one, varied }), make);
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

function tryRecipe(experiment: Experiment, settings: Setting[], make: RecipeMaker) {
  try {
    return make(scenarioWith(experiment, settings));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return blame(error, experiment, settings);
  }
}
