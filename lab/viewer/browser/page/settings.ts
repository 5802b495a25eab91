import type { Scenario } from '../../../input/scenario/schema';
import { byId, element, onChange, setText } from './dom';
import type { Panel } from './view';

export const settings: Panel = (view) => {
  const behavior = byId<HTMLSelectElement>('behavior');
  const [robots, seed] = ['robots', 'seed'].map(byId<HTMLInputElement>);
  behavior.onchange = () => view.revise({ behavior: behavior.value });
  robots.onchange = () => {
    if (robots.reportValidity())
      view.revise({ robots: robots.value ? robots.valueAsNumber : null });
  };
  seed.onchange = () => {
    if (seed.reportValidity()) view.revise({ seed: seed.valueAsNumber });
  };

  const listBehaviors = onChange((names: readonly string[]) => {
    const fileName = (path: string) => path.replace(/^.*[/\\]/, '');
    behavior.replaceChildren(
      ...names.map((value) => element('option', { value }, fileName(value))),
    );
  });
  const fill = onChange((scenario?: Scenario) => {
    if (scenario === undefined) return;
    behavior.value = scenario.behavior;
    // A compilation may end while the user is typing the next number.
    if (document.activeElement !== robots) robots.value = String(scenario.robots ?? '');
    if (document.activeElement !== seed) seed.value = String(scenario.seed);
    setText(byId('scenario-text'), view.scenarioText);
  });
  return () => {
    listBehaviors(view.behaviors);
    fill(view.scenario);
    robots.placeholder = String(view.program?.robots ?? '');
  };
};
