import { History } from '../../lab/viewer/browser/worker/history';
import { simulationOf } from '../support/worlds';

test("the convergence plot does not drop to zero between a relay's applications of M_a", async () => {
  const source = { map: { line: 12 }, harmonic: 4, start: [0, 0] as [number, number], steps: 30 };
  const simulation = await simulationOf(source);
  const history = new History(simulation);
  while (simulation.world.tick < 250) {
    simulation.world.advance();
    history.record(simulation);
  }
  const changes = history.points.filter(({ tick }) => tick > 150).map(({ change }) => change ?? 0);
  expect(changes.length).toBeGreaterThan(20);
  expect(Math.min(...changes)).toBeGreaterThan(1e-4);
});
