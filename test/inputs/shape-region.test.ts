import fc from 'fast-check';
import { resolveInline } from '../../lab/input/scenario/resolve-inline';
import { refusal, saying } from './helpers';

function place(rows: string[], shape: string[] | undefined, shapeRegion: unknown, rest = {}) {
  const input = { map: { rows }, shape: shape && { rows: shape }, shapeRegion, ...rest };
  const { scenario, shapeDropped, warnings } = resolveInline(input);
  return { rows: (scenario.map as { rows: string[] }).rows, shapeDropped, warnings };
}

const RING = ['ooo', 'o.o', 'ooo'];
const marksIn = (rows: string[]) => rows.join('').split('o').length - 1;

describe('a shape that falls on walls', () => {
  it('gives its dropped share, and a warning that names `shapeRegion`', () => {
    expect(place(['#..', '#..', '...'], RING, undefined)).toMatchObject({
      shapeDropped: 2 / 8,
      warnings: [expect.stringMatching(/2 cells.*25%.*`shapeRegion`/)],
    });
  });
});

it('warns of a shape that is mostly too thin for the cells', () => {
  const shape = ['o'.repeat(33), ...Array(2).fill('ooo'.padEnd(33, '.'))];
  expect(place(['.'.repeat(11)], shape, undefined).warnings).toEqual([saying('too thin')]);
});

describe('a rectangle as `shapeRegion`', () => {
  it('holds the shape, centred and with its margins, even one of the size of the map', () => {
    const region = { x: 1, y: 0, width: 4, height: 2 };
    expect(place(['.....', '.....'], ['o.', '..'], region).rows).toEqual(['..o..', '.....']);
    const half = { x: 2, y: 1, width: 2, height: 1 };
    expect(place(['....', '....'], ['oo..', 'oo..'], half).rows).toEqual(['....', '..o.']);
  });

  it('chooses the part of the map, and drops what lies in others', () => {
    expect(place(['....#..'], ['o'], { x: 3, y: 0, width: 4, height: 1 })).toMatchObject({
      rows: ['#####oo'],
      shapeDropped: 0.5,
    });
  });

  it('needs a shape', () => {
    expect(refusal(() => place(['..'], undefined, 'largest')).key).toBe('shapeRegion');
  });
});

describe('`shapeRegion: largest`', () => {
  it('leaves out the margins, and may go around a pillar', () => {
    const framed = ['.....', ...RING.map((row) => `.${row}.`), '.....'];
    expect(place(['#.#...', '....#.', '#.#...'], framed, 'largest')).toMatchObject({
      rows: ['#.#ooo', '...o#o', '#.#ooo'],
      shapeDropped: 0,
    });
  });

  it("takes the middle of the places that fit, and moves a map's own marks", () => {
    expect(place(['o.....', '......'], undefined, 'largest').rows).toEqual(['..oo..', '..oo..']);
  });

  it('stays in the part that holds the start', () => {
    expect(place(['.#..', '.#..'], ['o'], 'largest', { start: [0, 0] }).rows).toEqual([
      'o###',
      '.###',
    ]);
  });

  it('keeps a line that is thinner than a cell unbroken', () => {
    const frame = ['o'.repeat(40), ...Array(38).fill(`o${'.'.repeat(38)}o`), 'o'.repeat(40)];
    expect(place(Array(4).fill('....'), frame, 'largest').rows).toEqual([
      'oooo',
      'o..o',
      'o..o',
      'oooo',
    ]);
  });

  it('finds the largest free square of any room', () => {
    const row = fc.string({ unit: fc.constantFrom(...'......#'), minLength: 9, maxLength: 9 });
    const isLargest = fc.property(fc.array(row, { minLength: 2, maxLength: 9 }), (map) => {
      const { rows, shapeDropped } = place(map, ['o'], 'largest');
      const fits = (side: number) =>
        rows.some((top, y) =>
          [...top].some((_, x) => {
            const square = rows.slice(y, y + side).map((marks) => marks.slice(x, x + side));
            return square.join('').replaceAll('#', '').length === side * side;
          }),
        );
      const side = [9, 8, 7, 6, 5, 4, 3, 2, 1].find(fits) ?? 0;
      expect([marksIn(rows), shapeDropped]).toEqual([side * side, 0]);
    });
    fc.assert(isLargest, { seed: 1, numRuns: 300 });
  });
});
