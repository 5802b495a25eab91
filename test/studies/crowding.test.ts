import { openRows } from '../support/rooms';
import { study, total, watching } from '../support/studies';

const serials = { serial: { combine: 'max', read: (ram) => ram.n } };
const numbered = { boot: (hal) => (hal.ram.n = hal.serial()), probes: serials };
const corridor = { map: { line: 4 }, start: [0, 0], cellCapacity: 1 };

describe('a full cell', () => {
  it('has robots queue outside, and switches them on as they enter', async () => {
    const boots: number[][] = [];
    let tick = 0;
    const boot = (hal) => boots.push([hal.serial(), tick, hal.timer.now()]);
    const step = ({ motor }) => motor.move(1, 0);
    await watching(
      { ...corridor, robots: 6, steps: 9 },
      { boot, step },
      (event) => (tick = event.tick),
    );
    expect(boots).toEqual([0, 1, 2, 3].map((serial) => [serial, serial, 0]));
  });

  it('stops a move as a wall does, and is not seen by the sensor', async () => {
    const answers: boolean[][] = [];
    const step = ({ motor, sensor, serial }) =>
      serial() === 0 && answers.push([sensor.isFree(1, 0), motor.move(1, 0)]);
    await study(
      {
        ...corridor,
        start: [
          [0, 0],
          [1, 0],
        ],
        robots: 2,
        steps: 1,
      },
      { step },
    );
    expect(answers).toEqual([[true, false]]);
  });

  it('is kept full by a holding robot, which ends the run for those outside', async () => {
    const result = await study({ ...corridor, robots: 3 }, { step: (hal) => hal.hold() });
    expect(result).toMatchObject({ ticks: 1, robotSteps: 1, completed: true, built: ['o...'] });
  });

  it('has room again once its robot has left or died, and no wipeout reaches those outside', async () => {
    const left = await study({ ...corridor, robots: 3 }, { step: (hal) => hal.leave() });
    expect([left.ticks, left.robotSteps]).toEqual([3, 3]);
    const faults = { wipeout: { at: 2, region: { x: 0, y: 0, width: 1, height: 1 } } };
    const { probes, faultCounts } = await study(
      { ...corridor, robots: 3, steps: 4, faults },
      numbered,
    );
    expect([probes.serial[0][0], faultCounts.wipedOut]).toEqual([1, 1]);
  });
});

describe('start', () => {
  it('deals a list of cells out in turn', async () => {
    const scenario = {
      map: { line: 4 },
      start: [
        [3, 0],
        [1, 0],
      ],
      robots: 5,
      steps: 1,
    };
    expect((await study(scenario, numbered)).probes.serial).toEqual([[null, 3, null, 4]]);
  });

  it('scatters robots over the free cells of a region', async () => {
    const start = { region: { x: 1, y: 0, width: 2, height: 5 } };
    const probes = { here: { combine: 'min', read: () => 1 } };
    const result = await study({ map: { rows: ['....', '.#..'] }, start, steps: 1 }, { probes });
    expect(result.probes.here).toEqual([
      [null, 1, 1, null],
      [null, null, 1, null],
    ]);
  });

  it('scatters nobody into a full cell while another has room', async () => {
    const scenario = {
      map: { rows: openRows(5, 5) },
      start: 'scattered',
      cellCapacity: 2,
      steps: 1,
    };
    for (const robots of [49, 50, 60]) {
      const inside = Math.min(50, robots);
      await watching({ ...scenario, robots }, {}, ({ density }) =>
        expect(total(density())).toBe(inside),
      );
    }
  });

  it.each([
    [
      {
        start: [
          [0, 0],
          [1, 0],
        ],
      },
      'start: [1, 0] is on a wall',
    ],
    [
      {
        start: [
          [0, 0],
          [3, 0],
        ],
      },
      'start: [3, 0] is on a wall, or cut off from the first start',
    ],
    [{ start: [[0, 0], [1]] }, /start.1: .*Give \[x, y\]/s],
    [{ start: { region: { x: 1, y: 0, width: 1, height: 1 } } }, 'start.region: has no free cell'],
    [{ groups: { a: { robots: 1, start: [9, 0] } } }, 'groups.a.start: [9, 0] is outside the map'],
  ])('%j is refused', async (keys, message) => {
    await expect(study({ map: { rows: ['.#..'] }, ...keys })).rejects.toThrow(message);
  });
});

test('a full inbox hears the nearest cells, and favours no side', async () => {
  const bearings = new Map<string, number>();
  const step = ({ radio, serial }) => {
    const frame = serial() === 0 && radio.receive(0);
    if (frame)
      bearings.set(`${frame.dx},${frame.dy}`, (bearings.get(`${frame.dx},${frame.dy}`) ?? 0) + 1);
    radio.compose(1);
    radio.send(0);
  };
  const groups = {
    listener: { robots: 1, start: [2, 2] },
    rest: { robots: 24, start: 'scattered' },
  };
  const scenario = {
    map: { rows: openRows(5, 5) },
    groups,
    cellCapacity: 1,
    radioRange: 2,
    steps: 1601,
  };
  await study(scenario, { step, radio: { inboxFrames: 1 } });
  expect([...bearings.keys()].sort()).toEqual([
    '-1,-1',
    '-1,0',
    '-1,1',
    '0,-1',
    '0,1',
    '1,-1',
    '1,0',
    '1,1',
  ]);
  // Four standard deviations around 200.
  for (const times of bearings.values()) expect(Math.abs(times - 200)).toBeLessThan(53);
});

test('a wall that appears cuts the radio off', async () => {
  const heard: boolean[] = [];
  const step = ({ radio, serial }) => {
    if (serial() === 0) heard.push(radio.receive(0) !== null);
    radio.compose(1);
    radio.send(0);
  };
  const obstacle = { at: 2, change: 'appears', region: { x: 1, y: 0, width: 1, height: 1 } };
  const scenario = {
    map: { line: 3 },
    start: [
      [0, 0],
      [2, 0],
    ],
    robots: 2,
    radioRange: 2,
    steps: 3,
  };
  await study({ ...scenario, faults: { obstacle } }, { step });
  expect(heard).toEqual([false, true, false]);
});

describe('a crowded run warns', () => {
  it('of robots that never came in', async () => {
    const { warnings } = await study({ ...corridor, robots: 6, steps: 3 });
    expect(warnings).toEqual([expect.stringContaining('5 of 6 robots still waited outside')]);
  });

  it('of a radio that can reach nobody', async () => {
    const [alone, radio] = [{ ...corridor, robots: 1, steps: 1 }, { frameBytes: 1 }];
    expect((await study(alone, { radio })).warnings).toEqual([
      expect.stringContaining('`radioRange`'),
    ]);
    expect((await study({ ...alone, radioRange: 1 }, { radio })).warnings).toEqual([]);
  });
});
