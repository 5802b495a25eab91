import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { readExperiment } from '../../lab/experiments/sweep/experiment/read-experiment';
import type { Outcome } from '../../lab/experiments/sweep/outcome';
import { planPoints } from '../../lab/experiments/sweep/plan';
import { resultsCsv, summaryRecords } from '../../lab/experiments/sweep/report/tables';
import { writeOutputs } from '../../lab/experiments/sweep/report/write-outputs';
import { resultOf } from '../../lab/experiments/sweep/results';
import { mean, proportion } from '../../lab/experiments/sweep/statistics';
import { folder, save } from './files';
import { textsIn } from './svg';

const ran = (iou: number | null, completed = true) => ({ iou, ticks: 9, completed, digest: 'd' });

/** An experiment's results, with `outcomes` standing in for the runs of seeds 1, 2 and so on. */
function studyOf(text: string, outcomes: Outcome[] = [ran(1), ran(0.5)]) {
  const head = `scenario: { map: { rows: [.oo.] } }\nseeds: ${outcomes.length}`;
  const experiment = readExperiment(save('experiment.yaml', `${head}\n${text}`));
  const results = planPoints(experiment).map((point) =>
    resultOf(point, experiment, (run) => outcomes[Number(run.split('_')[1]) - 1]),
  );
  return { experiment, results, product: '1', reused: 0, isFinished: true };
}

async function reportOf(text: string, outcomes?: Outcome[]) {
  const out = mkdtempSync(join(folder, 'report-'));
  await writeOutputs(out, studyOf(text, outcomes));
  const read = (...path: string[]) => readFileSync(join(out, ...path), 'utf8');
  const files = readdirSync(join(out, 'figures'));
  const svgs = Object.fromEntries(files.map((file) => [file, read('figures', file)]));
  return { svgs, page: read('report.html') };
}

test.each([
  [0, 20, 0, 0.1611],
  [5, 10, 0.2366, 0.7634],
  [20, 20, 0.8389, 1],
])("Wilson's interval for %i of %i", (successes, trials, low, high) => {
  expect(proportion(successes, trials)).toMatchObject({
    low: expect.closeTo(low, 4),
    high: expect.closeTo(high, 4),
  });
});

test.each([
  [2, 12.706205],
  [8, 2.364624],
  [20, 2.093024],
])("the interval of a mean of %i values uses Student's t", (count, t) => {
  const values = Array.from({ length: count }, (_, at) => (at % 2 ? 99 : 101));
  expect(mean(values)?.high).toBeCloseTo(100 + t / Math.sqrt(count - 1), 5);
});

test('a success completes and reaches the threshold; errors fail and stay out of means', () => {
  const outcomes = [ran(0.8), ran(0.6), ran(1, false), { error: 'no' }];
  expect(summaryRecords(studyOf('success: 80%', outcomes).results)).toMatchObject([
    { runs: 4, successes: 1, unfinished: 1, errors: 1, successRate: 0.25, iouMean: 0.8 },
  ]);
});

test('CSV keeps formulas as text and negative numbers as numbers', () => {
  const text = `cases: { '=1+1': {}, 'a,"b"': {} }\nvary: { threshold: [-0.5] }`;
  expect(parse(resultsCsv(studyOf(text, [{ error: '@SUM(1)' }]).results))).toEqual([
    'case threshold seed iou ticks completed digest success error'.split(' '),
    ["'=1+1", '-0.5', '1', '', '', 'false', '', 'false', "'@SUM(1)"],
    ['a,"b"', '-0.5', '1', '', '', 'false', '', 'false', "'@SUM(1)"],
  ]);
});

test("users' text stays text in the page, the figures and their names", async () => {
  const text = 'cases: { "../<script>\\a&": {}, b: {} }\nvary: { robots: [1, 2], steps: [1, 2] }';
  const { page, svgs } = await reportOf(text, [ran(1), { error: '<script>' }]);
  for (const document of [page, ...Object.values(svgs)]) {
    expect(document).not.toMatch(/<script|NaN|undefined/);
    expect(document).not.toContain('\u0007');
  }
  expect(textsIn(svgs['iou-vs-robots-steps-1.svg'])).toContain('../&lt;script&gt; &amp;');
  expect(Object.keys(svgs).join('')).not.toMatch(/[^a-z0-9.-]/);
  expect(page).not.toMatch(/(href|src)="(?!data:)/);
});

test('cases with their own robot counts share one logarithmic axis', async () => {
  const { svgs } = await reportOf(`cases:
  paper: { vary: { robots: [48000, 240000, 1200000] } }
  relay: { vary: { robots: [400, 1000, 4000] } }`);
  expect(Object.keys(svgs)).toEqual(['iou-vs-robots.svg', 'success-vs-robots.svg']);
  expect(textsIn(svgs['iou-vs-robots.svg'])).toEqual(
    expect.arrayContaining(['paper', 'relay', 'robots (log scale)', 'Mean IoU']),
  );
});

test('one fault at a time gives a line and a heat map row per fault', async () => {
  const { svgs } = await reportOf(`cases:
  slip: { vary: { faults.slip: [0, 0.1] } }
  loss: { vary: { faults.loss: [0, 0.1] } }`);
  for (const file of ['iou-vs-fault-rate.svg', 'success-heat-case-fault-rate.svg']) {
    expect(textsIn(svgs[file])).toEqual(expect.arrayContaining(['slip', 'loss', 'fault rate']));
  }
});

test('values that are no numbers get a row each, and without a shape ticks are drawn', async () => {
  const { svgs } = await reportOf('vary: { chain: [paper, symmetric] }', [ran(null)]);
  expect(textsIn(svgs['ticks-by-combination.svg'])).toContain('chain = symmetric');
});

test("new figures replace an earlier report's, and leave the user's own alone", async () => {
  const figures = dirname(save('out/figures/iou-vs-steps-edited.svg', ''));
  await writeOutputs(join(folder, 'out'), studyOf('vary: { steps: [1, 2] }'));
  await writeOutputs(join(folder, 'out'), studyOf('vary: { robots: [1, 2] }'));
  expect(readdirSync(figures).sort()).toEqual([
    'iou-vs-robots.svg',
    'iou-vs-steps-edited.svg',
    'success-vs-robots.svg',
  ]);
});
