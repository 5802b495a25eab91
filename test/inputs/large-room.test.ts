import { compile, run } from '../../lab';
import { openRows } from '../support/rooms';

test('a room that is too large is refused with a cell size that is then taken', async () => {
  const shape = { rows: ['oo', 'o.'] };
  const scenario = { map: { rows: openRows(71, 71) }, shape, steps: 1 };
  const { details } = await compile(scenario).catch((error) => error);
  expect(details.problem).toMatch('5041 free cells');
  expect(details.remedy).toBe(
    'Set `cellSize: 2`: that leaves 1,225 free cells, and cuts off 3% of the floor. ' +
      '`behavior: surveyor` takes a room of any size',
  );
  expect((await compile({ ...scenario, cellSize: 2 })).cells).toHaveLength(1225);
});

test('the result says how much of the shape fell on walls', async () => {
  const scenario = { map: { rows: ['#..', '...'] }, shape: { rows: ['oo.', 'oo.'] } };
  expect(await run(scenario)).toMatchObject({
    iou: 1,
    shapeDropped: 0.25,
    warnings: [expect.stringContaining('`shapeRegion`')],
  });
});
