import { join } from 'node:path';
import { run, TestBench } from '../../lab';
import { folder, save, scenarioWith, stepping } from '../behaviors/helpers';
import { openRows } from '../support/rooms';
import { study, total } from '../support/studies';

const map = { rows: ['..', '#.'] };
const fieldOf = async (light: object, keys = {}) =>
  (await study({ map, fields: { light }, steps: 1, ...keys })).fields.light;

describe('a field', () => {
  it.each([
    [
      {},
      [
        [0, 0],
        [null, 0],
      ],
    ],
    [
      { value: -2.5 },
      [
        [-2.5, -2.5],
        [null, -2.5],
      ],
    ],
    [
      {
        rows: [
          [0, 0.1],
          [null, 7],
        ],
      },
      [
        [0, 0.1],
        [null, 7],
      ],
    ],
    [
      { rows: ['1 2', ' 3  4e1 '] },
      [
        [1, 2],
        [null, 40],
      ],
    ],
    [
      { image: save('light.pgm', 'P2 2 2 4  0 1 2 4') },
      [
        [0, 0.25],
        [null, 1],
      ],
    ],
    [
      { image: save('fine.pgm', 'P2 4 4 1  1 0 1 1  0 0 1 1  0 0 0 0  0 0 1 1') },
      [
        [0.25, 1],
        [null, 0.5],
      ],
    ],
  ])('can be %j', async (light, grid) => {
    expect(await fieldOf(light)).toEqual(grid);
  });

  it('can be an image over the map before it was coarsened', async () => {
    const image = save('wide.pgm', `P2 5 2 1 ${'0 1 1 1 0 '.repeat(2)}`);
    expect(await fieldOf({ image }, { map: { rows: openRows(5, 2) }, cellSize: 2 })).toEqual([
      [0.5, 1, null],
    ]);
  });

  it('can be an exact random share, which follows from the seed', async () => {
    const floor = (seed: number) =>
      fieldOf({ random: 0.66 }, { map: { rows: openRows(10, 10) }, seed });
    const [one, again, other] = await Promise.all([1, 1, 2].map(floor));
    expect([total(one), total(other), again]).toEqual([66, 66, one]);
    expect(other).not.toEqual(one);
  });

  it('is kept in a saved run, and counts in the digest', async () => {
    const scenario = scenarioWith(stepping('hal.fields.light.add(1);', '', "fields: ['light'],"), {
      map,
      fields: { light: { image: join(folder, 'light.pgm'), diffuse: 0.3 } },
    });
    const result = await run(scenario, { out: join(folder, 'lit') });
    expect(await run(join(folder, 'lit/resolved-scenario.yaml'))).toEqual(result);
    expect((await run(scenario, { set: { 'fields.light.diffuse': 0 } })).digest).not.toBe(
      result.digest,
    );
  });

  it.each([
    [{ rows: [[0, 1]] }, 'fields.light.rows: has 1 rows, and the map has 2 × 2 cells'],
    [{ rows: [[0, 1], [1]] }, 'row 1 has 1 values'],
    [{ rows: ['0 1', '0,5 1'] }, '`0,5` is not a number'],
    [{ image: save('odd.pgm', 'P2 3 1 1 0 1 0') }, 'fields.light.image: has 3 × 1 pixels'],
    [{ image: 'none.png' }, /fields.light.image: .*does not exist/],
    [{ value: 1, random: 0.5 }, 'cannot be given together with `value`'],
    [{ evaporate: 2 }, 'fields.light.evaporate'],
    [{ evaporation: 0.1 }, 'Did you mean `evaporate`'],
  ])('cannot be %j', async (light, message) => {
    await expect(fieldOf(light)).rejects.toThrow(message);
  });
});

test.each([
  [{ fields: ['lihgt'] }, /needs the field `lihgt`.*Did you mean `light`/s],
  [{ fields: 'light' }, 'Give a list of names'],
  [
    { step: (hal) => hal.fields.light.read() },
    "fields.light is not among the behaviour's `fields`",
  ],
  [
    { probes: { p: { combine: 'sum', read: (_, __, place) => place.field('dark') } } },
    'no field `dark`: it has light',
  ],
])('a wrong name is a clear error (%#)', async (parts, message) => {
  await expect(study({ map, fields: { light: {} }, steps: 1 }, parts)).rejects.toThrow(message);
});

test('noise has the given deviation, one value in a step, and does not reach a probe', async () => {
  const [robots, deviation] = [20_000, 0.3];
  const parts = {
    ram: { error: 'f32', again: 'f32' },
    fields: ['light'],
    step({ ram, fields }) {
      ram.error = fields.light.read() - 2;
      ram.again = fields.light.read() - 2;
    },
    probes: {
      bias: { combine: 'mean', read: (ram) => ram.error },
      variance: { combine: 'mean', read: (ram) => ram.error ** 2 },
      change: { combine: 'max', read: (ram) => Math.abs(ram.again - ram.error) },
      truth: { combine: 'max', read: (_, __, place) => Math.abs(place.field('light') - 2) },
    },
  };
  const scenario = { map, fields: { light: { value: 2 } }, faults: { fieldNoise: deviation } };
  const { metrics, faultCounts } = await study({ ...scenario, robots, steps: 1 }, parts);
  expect(Math.abs(metrics.bias)).toBeLessThan((4 * deviation) / Math.sqrt(robots));
  expect(Math.abs(metrics.variance / deviation ** 2 - 1)).toBeLessThan(4 * Math.sqrt(2 / robots));
  expect([metrics.change, metrics.truth, faultCounts.noisyReadings]).toEqual([0, 0, 2 * robots]);
});

test('a trace shows the calls, --isolate sees shared state on the floor, and the bench scripts it', async () => {
  const keys =
    "fields: ['food'], probes: { under: { combine: 'sum', read: (r, f, at) => at.x + at.field('food') } },";
  const code = stepping(
    'hal.fields.food.add(hal.fields.food.take(1) + calls++);',
    'let calls = 0;',
    keys,
  );
  const scenario = scenarioWith(code, { fields: { food: { value: 0.5 } } });
  const lines: string[] = [];
  await run(scenario, { trace: { robot: 0, write: (line) => lines.push(line) } });
  expect(lines).toEqual(
    expect.arrayContaining(['  fields.food.take(1) -> 0.5', '  fields.food.add(0.5)']),
  );
  await expect(run(scenario, { isolate: true })).rejects.toThrow(
    'The field food differs at [2, 0]',
  );

  const bench = new TestBench(scenario.behavior);
  expect(bench.step({ fields: { food: 3 } }).marks).toEqual([
    { field: 'food', amount: -1 },
    { field: 'food', amount: 1 },
  ]);
  expect(bench.probe('under', { x: 10 })).toBe(13);
  expect(() => bench.step({ fields: { fod: 1 } })).toThrow('Did you mean `food`');
});
