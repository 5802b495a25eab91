import { History } from '../../lab/viewer/browser/worker/history';
import { simulationOf } from '../support/worlds';

test.each([
  [100, ['coverage', 'crowd']],
  [150_000, ['crowd']],
])('with %i robots and `crowd` plotted, it reads %j', async (robots, read) => {
  const source = { map: { rows: ['.o..'] }, behavior: 'unweighted', robots, steps: 3 };
  const simulation = await simulationOf(source);
  const history = new History(simulation);
  simulation.advance();
  history.record(simulation, 'crowd');
  for (const name of ['coverage', 'crowd']) {
    const metric = read.includes(name) ? simulation.gauges.get(name)?.() : null;
    expect(history.pointsOf(name)).toMatchObject([{ tick: 1, metric }]);
  }
});
