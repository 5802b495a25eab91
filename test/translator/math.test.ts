// Math.exp and its kin as the chip computes them, which the twin does too, against Math's own.
import { translateGroup } from '../../lab/port/translate/translate-group';
import { bundleBehavior } from '../../lab/runtime/behaviors/bundle';
import { loaderOf } from '../../lab/runtime/behaviors/instantiate';
import { save } from '../support/files';
import { Dice } from './fuzz/dice';

const { fround } = Math;
const SAMPLES = 20_000;
const FLOAT_MAX = 2 ** 128 - 2 ** 104;
const SPECIAL = [0, 1, 0.5, 2, 3, Infinity, 2 ** -149, 89, FLOAT_MAX].flatMap((x) => [x, -x]);

type Binary = (x: number, y: number) => number;

function onChip(name: string): Binary {
  const text = `export default { name: 'math', ram: { x: 'f32', y: 'f32' },
    step({ ram }) { ram.x = Math.${name}(ram.x, ram.y); } };`;
  const module = bundleBehavior(save(`${name}.ts`, text));
  const group = { module, behavior: loaderOf(module)(), flash: new Uint8Array(), params: {} };
  const step = new Function('Math', `${translateGroup(group, 0).twin()} return firmwareStep;`)(
    Math,
  );
  return (x, y) => {
    const ram = { x, y };
    step({ ram });
    return ram.x;
  };
}

/** In units of the last place of a float32. A zero, an infinity or a NaN must be just that. */
function errorOf(got: number, exact: number): number {
  if (exact === 0 || !Number.isFinite(fround(exact)) || !Number.isFinite(got)) {
    return Object.is(got, fround(exact)) ? 0 : Infinity;
  }
  return Math.abs(got - exact) / 2 ** Math.max(-149, Math.floor(Math.log2(Math.abs(exact))) - 23);
}

/** The worst error, over special values and over random ones of every size that `accepts` takes. */
function worstOf(name: string, accepts: (x: number, y: number) => boolean, floor = 0) {
  const [chip, exact] = [onChip(name), Reflect.get(Math, name) as Binary];
  const dice = new Dice(name);
  const draw = () => {
    const twos = dice.chance(0.7) ? dice.between(0, 7) : dice.between(-149, 127);
    return fround(dice.between(-(2 ** 24), 2 ** 24) * 2 ** (twos - 24));
  };
  const special = [NaN, ...SPECIAL];
  const pairs = [
    ...special.flatMap((x) => special.map((y) => [x, y])),
    ...Array.from({ length: SAMPLES }, () => [draw(), draw()]),
  ];
  const errors = pairs
    .filter(([x, y]) => accepts(x, y))
    .map(([x, y]) => ({ x, y, got: chip(x, y), exact: exact(x, y) }))
    .map((one) => ({
      ...one,
      ulps: Math.abs(one.got - one.exact) < floor ? 0 : errorOf(one.got, one.exact),
    }));
  return errors.reduce((worst, one) => (one.ulps > worst.ulps ? one : worst));
}

const any = () => true;
const upTo = (most: number) => (x: number) => !Number.isFinite(x) || Math.abs(x) <= most;
const isSubnormal = (x: number) => x !== 0 && Math.abs(x) < 2 ** -126;
const squaresFit = (x: number) => x === 0 || (Math.abs(x) > 1e-18 && Math.abs(x) < 1e19);

test.each<[string, number, (x: number, y: number) => boolean]>([
  ['exp', 1.5, any],
  ['expm1', 4, any],
  ['log', 1, any],
  ['log2', 2, any],
  ['log10', 2.5, any],
  ['log1p', 3, any],
  ['sin', 2, upTo(128)],
  ['cos', 2, upTo(128)],
  ['tan', 3.5, upTo(128)],
  ['asin', 4, any],
  ['acos', 4, any],
  ['atan', 3, any],
  ['atan2', 4, any],
  ['sinh', 3, any],
  ['cosh', 2.5, any],
  ['tanh', 3, any],
  ['cbrt', 1, any],
  ['pow', 150, (x, y) => !isSubnormal(x ** y)],
  ['hypot', 1.5, (x, y) => squaresFit(x) && squaresFit(y)],
])('Math.%s is within %d units of the last place', (name, most, accepts) => {
  const worst = worstOf(name, accepts);
  expect(worst.ulps > most ? worst : undefined).toBeUndefined();
});

test.each(['sin', 'cos'])('Math.%s of an angle up to 100,000 is off by less than 2e-6', (name) => {
  expect(worstOf(name, upTo(1e5), 2e-6).ulps).toBe(0);
});
