import type { Chart, Mark } from '../../lab/render/chart';
import { chartSvg } from '../../lab/render/chart-svg';
import { textsIn } from './svg';

const KINDS = ['lines', 'dots', 'heat'] as const;
const draw = (kind: Chart['kind'], marks: Mark[], text = 'x') =>
  chartSvg({ kind, marks, title: text, xLabel: text, seriesLabel: text, measure: { label: text } });
const marksAt = (xs: number[], rest: Partial<Mark> = {}) =>
  xs.map((x) => ({ series: 'a', x, value: 2, low: 1, high: 3, ...rest }));

test.each([
  [[0, 0.1, 0.2, 0.3], 'x'],
  [[100, 400, 700, 1000], 'x'],
  [[-1, 1, 10, 100], 'x'],
  [[1000, 10, 100], 'x (log scale)'],
  [[0, 0.001, 0.01, 0.1], 'x (log scale)'],
])('the axis for %j is %j', async (xs, label) => {
  const svg = await chartSvg({
    kind: 'lines',
    xLabel: 'x',
    measure: { label: 'y' },
    marks: marksAt(xs),
  });
  expect(textsIn(svg)).toEqual(
    expect.arrayContaining([label, Math.max(...xs).toLocaleString('en-US')]),
  );
  expect(svg).not.toContain('NaN');
});

test.each(KINDS)('%s: any text stays text, and equal charts give equal bytes', async (kind) => {
  for (const text of ['__proto__', 'constructor', `"']\\ <b>$1\n`]) {
    const marks = [...marksAt([1, 2], { series: text, facet: text }), ...marksAt([1])];
    const svg = await draw(kind, marks, text);
    const shown = text.replace('<b>', '&lt;b&gt;').trim();
    expect(textsIn(svg)?.filter((one) => one.trim() === shown).length).toBeGreaterThan(3);
    expect(svg).not.toContain('<b>');
    expect(await draw(kind, marks, text)).toBe(svg);
  }
});

test.each(KINDS)('%s: a mark shows its hint, and one without a value is no error', async (kind) => {
  const svg = await draw(kind, [...marksAt([1], { hint: 'one & all' }), { series: 'b', x: 2 }]);
  expect(svg).toContain('<title>one &amp; all</title>');
  expect(textsIn(svg)).toContain('b');
  expect(svg + (await draw(kind, [{ series: 'b', x: 2 }]))).not.toMatch(/NaN|undefined/);
});

test('a line has a gap where a value is missing', async () => {
  const svg = await draw('lines', [...marksAt([1, 2, 4, 5]), { series: 'a', x: 3 }]);
  expect(/mark-line[^>]*><path[^>]* d="([^"]*)"/.exec(svg)?.[1].match(/[ML]/g)?.join('')).toBe(
    'MLML',
  );
});

test('a huge scale has short numbers', async () => {
  const svg = await draw('lines', marksAt([1, 2], { value: 2e39, low: 0, high: 3e39 }));
  expect(textsIn(svg)).toContain('2e+39');
});

test('a long series has a band and no points, and its scale reaches below zero', async () => {
  const svg = await draw('lines', marksAt([...Array(100).keys()], { low: -4 }));
  expect(svg).toContain('mark-area');
  expect(svg).not.toContain('mark-symbol role-mark');
  expect(textsIn(svg)).toContain('−4');
});
