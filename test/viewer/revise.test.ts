import { resolveInline } from '../../lab/input/scenario/resolve-inline';
import { revised } from '../../lab/viewer/browser/worker/revise';

test('a drawing displaces a start that it walls over, a single harmonic and an image', () => {
  const input = { map: { rows: ['...'] }, start: [0, 0], harmonic: 2, image: 'flash.bin' };
  const { scenario } = resolveInline(input);
  const { map, start, harmonic, image } = revised(scenario, { rows: ['#.o'] }, scenario);
  expect({ map, start, harmonic, image }).toEqual({ map: { rows: ['#.o'] } });
});

test("a behaviour's own keys leave with it and come back with it", () => {
  const own = { behavior: 'own.ts', params: { gain: 2 }, steps: 7, start: 'scattered' };
  const { scenario } = resolveInline({ map: { line: 4 }, ...own });
  const builtIn = revised(scenario, { behavior: 'relay-filter' }, scenario);
  expect([builtIn.params, builtIn.steps, builtIn.start]).toEqual([{}, undefined, undefined]);
  expect(revised(builtIn, { behavior: 'own.ts' }, scenario)).toEqual(scenario);
});
