import { resolveInline } from '../../lab/input/scenario/resolve-inline';
import { revised } from '../../lab/viewer/browser/page/revise';
import { startWarnings } from '../../lab/viewer/browser/page/starts';

test('a drawing displaces a start that it walls over, a single harmonic and an image', () => {
  const input = { map: { rows: ['...'] }, start: [0, 0], harmonic: 2, image: 'flash.bin' };
  const { scenario } = resolveInline(input);
  const { map, start, harmonic, image } = revised(scenario, { rows: ['#.o'] }, scenario);
  expect({ map, start, harmonic, image }).toEqual({ map: { rows: ['#.o'] } });
});

test("a behaviour's own keys leave with it and come back with it", () => {
  const own = { behavior: 'own.ts', params: { gain: 2 }, steps: 7, start: 'scattered' };
  const success = { glow: { atLeast: 1 } };
  const { scenario } = resolveInline({ map: { line: 4 }, ...own, success });
  const builtIn = revised(scenario, { behavior: 'relay-filter' }, scenario);
  expect([builtIn.params, builtIn.steps, builtIn.start]).toEqual([{}, undefined, undefined]);
  expect(builtIn.success).toBeUndefined();
  expect(revised(builtIn, { behavior: 'own.ts' }, scenario)).toEqual(scenario);
});

test('every kind of start loses the cells under a wall, says so, and comes back', () => {
  const groups = {
    listed: {
      robots: 1,
      start: [
        [0, 0],
        [3, 0],
      ],
    },
    spread: { robots: 1, start: { region: { x: 0, y: 0, width: 2, height: 1 } } },
    spared: { robots: 1, start: [2, 0] },
  };
  const { scenario } = resolveInline({ map: { rows: ['....'] }, start: [1, 0], groups });
  const rows = ['##..'];
  const walled = revised(scenario, { rows }, scenario);
  expect(resolveInline(walled).scenario.groups).toEqual({
    listed: { robots: 1, start: [[3, 0]] },
    spread: { robots: 1 },
    spared: groups.spared,
  });
  expect(startWarnings(scenario, rows)).toEqual([
    expect.stringContaining('covers `start`'),
    expect.stringContaining('a part of `groups.listed.start`'),
    expect.stringContaining('covers `groups.spread.start`'),
  ]);
  expect(revised(walled, { rows: ['....'] }, scenario)).toEqual(scenario);
});
