import { moduleOf } from '../../lab/runtime/behaviors/bundle';
import { setupFor } from '../../lab/runtime/behaviors/setup';
import { prepare } from '../../lab/runtime/prepare';
import { Simulation } from '../../lab/runtime/simulation';
import { History } from '../../lab/viewer/browser/worker/history';

test("the convergence plot does not drop to zero between a relay's applications of M_a", async () => {
  const source = { map: { line: 12 }, harmonic: 4, start: [0, 0] as [number, number], steps: 30 };
  const { scenario, compiled } = await prepare(source, {});
  const simulation = new Simulation(setupFor(scenario, compiled, moduleOf(scenario)));
  const history = new History(simulation);
  while (simulation.world.tick < 250) {
    simulation.world.advance();
    history.record(simulation);
  }
  const changes = history.points.filter(({ tick }) => tick > 150).map(({ change }) => change ?? 0);
  expect(changes.length).toBeGreaterThan(20);
  expect(Math.min(...changes)).toBeGreaterThan(1e-4);
});
