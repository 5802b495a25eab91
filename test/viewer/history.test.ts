import { History } from '../../lab/viewer/browser/worker/history';
import { simulationOf } from '../support/worlds';

test('the plotted metric is read at every point, and the others in turn over the whole run', async () => {
  const simulation = await simulationOf({
    map: { rows: ['.o..'] },
    behavior: 'unweighted',
    robots: 4,
    steps: 3400,
  });
  const history = new History(simulation);
  while (!simulation.isOver) {
    simulation.advance();
    history.record(simulation, 'crowd');
  }
  const { tick } = simulation.world;
  const points = history.points.length;
  expect(history.points[1].tick - history.points[0].tick).toBeGreaterThan(8);
  for (const [name, gauge] of simulation.gauges) {
    const readings = history.readings.get(name) ?? [];
    if (name === 'crowd') expect(readings.length).toBe(points);
    else expect(readings.length).toBeLessThan(0.6 * points);
    expect(readings[1].tick).toBeLessThan(tick / 10);
    expect(readings.at(-1)).toEqual({ tick, value: Number.isFinite(gauge()) ? gauge() : null });
  }
});
