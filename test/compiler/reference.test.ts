import { Chain, chainRule, exactChances } from '../../kernels-compiler/chain';
import { evaluate } from '../../kernels-compiler/complex';
import { attractorColumn } from '../../kernels-compiler/kernel-table';
import { solveMinimax } from '../../kernels-compiler/minimax';
import { designAttractor } from '../../kernels-compiler/polynomial';
import { Spectrum } from '../../kernels-compiler/spectrum';
import { unitVector } from '../../kernels-compiler/vectors';
import { compile } from '../../lab';
import { roomFromRows } from '../../lab/input/maps/room';
import arrow from '../fixtures/reference/arrow.json';
import line20 from '../fixtures/reference/line20.json';
import ring from '../fixtures/reference/ring.json';
import { exampleRows, largestGap } from '../support/rooms';

const TOLERANCE = 1e-6;

const lineChain = (cells: number) =>
  new Chain(roomFromRows(['.'.repeat(cells)]), exactChances(chainRule('line', 'paper')));

describe('the 5-cell line', () => {
  const chain = lineChain(5);
  const spectrum = new Spectrum(chain);

  test("has the paper's matrix", () => {
    const printed = [
      [0.2, 0.4, 0, 0, 0],
      [0.8, 0.2, 0.4, 0, 0],
      [0, 0.4, 0.2, 0.4, 0],
      [0, 0, 0.4, 0.2, 0.8],
      [0, 0, 0, 0.4, 0.2],
    ];
    expect(largestGap(chain.dense().flat(), printed.flat())).toBeLessThan(1e-15);
  });

  test.each([
    [1, 1.0, [0.12, 0.25, 0.25, 0.25, 0.13]],
    [2, 0.77, [-0.19, -0.27, 0, 0.27, 0.19]],
    [3, -0.6, [-0.12, 0.25, -0.25, 0.25, -0.13]],
    [4, -0.37, [-0.19, 0.27, 0, -0.27, 0.19]],
    [5, 0.2, [0.19, 0, -0.38, 0, 0.19]],
  ])('has harmonic %i as printed, up to scale', (index, eigenvalue, printed) => {
    expect(spectrum.eigenvalues[index - 1][0]).toBeCloseTo(eigenvalue, 2);
    const harmonic = spectrum.right[index - 1];
    const scale = printed.reduce((sum, value, at) => sum + value * harmonic[at], 0);
    const ours = harmonic.map((value) => value * scale);
    // 0.125 is printed as 0.12 and as 0.13: exactly half a unit off.
    expect(largestGap(ours, printed)).toBeLessThan(0.0051);
  });
});

describe('the 20-cell line', () => {
  const chain = lineChain(20);
  const spectrum = new Spectrum(chain);
  const fifth = spectrum.realSpaces[4];

  test('has the reference eigenvalues and π₅', () => {
    expect(largestGap(spectrum.eigenvalues.flat(), line20.eigenvalues.flat())).toBeLessThan(
      TOLERANCE,
    );
    expect(largestGap(spectrum.right[4], line20.harmonic5)).toBeLessThan(TOLERANCE);
  });

  test('has the reference quartic, M₅ and limit', async () => {
    const attractor = await designAttractor(spectrum, fifth, {
      kind: 'closed-form',
      order: 4,
      beta: 0.7,
    });
    expect(largestGap(attractor.polynomial, line20.polynomial)).toBeLessThan(TOLERANCE);
    for (let from = 0; from < 20; from++) {
      const column = line20.M5.map((row) => row[from]);
      expect(largestGap(attractorColumn(chain, attractor, from), column)).toBeLessThan(TOLERANCE);
    }
    const limit = spectrum.project(fifth, unitVector(20, 0));
    expect(largestGap(limit, line20.limitFromFirstCell)).toBeLessThan(TOLERANCE);
  });

  test('does not conserve w·π₅, against the paper', () => {
    const limit = spectrum.project(fifth, unitVector(20, 0));
    const after = limit.reduce((sum, weight, cell) => sum + weight * spectrum.right[4][cell], 0);
    expect(after / spectrum.right[4][0]).toBeCloseTo(1.895, 3);
  });
});

describe.each([
  ['arrow', arrow],
  ['ring', ring],
])('the %s room', (name, reference) => {
  const shifts = ({ index, eigenvalue }) =>
    reference.eigenvalues
      .filter((_, at) => at !== index - 1)
      .map(([re, im]) => [re - eigenvalue, im]);
  let prediction;
  beforeAll(async () => {
    const scenario = { map: { rows: exampleRows(name) }, harmonics: reference.harmonics.length };
    prediction = await compile({ ...scenario, start: [5, 5], steps: 10 });
  });

  test('has the reference eigenvalues, harmonics and approximation', () => {
    expect(prediction.cells).toEqual(reference.cells);
    expect(largestGap(prediction.eigenvalues.flat(), reference.eigenvalues.flat())).toBeLessThan(
      TOLERANCE,
    );
    expect(prediction.harmonics.map(({ index }) => index)).toEqual(
      reference.harmonics.map(({ index }) => index),
    );
    const sizes = prediction.harmonics.map(({ coefficient }) => Math.abs(coefficient));
    const expected = reference.harmonics.map(({ coefficientMagnitude }) => coefficientMagnitude);
    expect(largestGap(sizes, expected)).toBeLessThan(TOLERANCE);
    expect(largestGap(prediction.approximation, reference.approximation)).toBeLessThan(TOLERANCE);
  });

  test('reports as the rate the largest |f| at any other eigenvalue', () => {
    for (const harmonic of prediction.harmonics) {
      const sizes = shifts(harmonic).map((shift: any) =>
        Math.hypot(...evaluate(harmonic.polynomial, shift)),
      );
      expect(harmonic.rate).toBeCloseTo(Math.max(...sizes), 9);
    }
  });

  test('has the reference rates, except beside the complex pair', () => {
    const differing = reference.harmonics.filter(
      ({ rate }, at) => Math.abs(rate - prediction.harmonics[at].rate) > TOLERANCE,
    );
    expect(differing.map(({ index }) => index)).toEqual(name === 'arrow' ? [73] : []);
  });
});

test("the reference rate of the arrow's harmonic 73 leaves out imaginary parts", async () => {
  const { eigenvalue, rate } = arrow.harmonics.find(({ index }) => index === 73) as any;
  const shifts: any[] = arrow.eigenvalues
    .filter((_, at) => at !== 72)
    .map(([re, im]) => [re - eigenvalue, im]);
  const realParts: any[] = shifts.map(([re]) => [re, 0]);
  const worst = (polynomial, points) =>
    Math.max(...points.map((point) => Math.hypot(...evaluate(polynomial, point))));

  const forRealParts = await solveMinimax(realParts, 4, 0);
  expect(Math.abs(worst(forRealParts, realParts) - rate)).toBeLessThan(TOLERANCE);
  expect(worst(forRealParts, shifts)).toBeGreaterThan(
    worst(await solveMinimax(shifts, 4, 0), shifts),
  );
});
