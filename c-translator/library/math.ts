/**
 * `Math.exp` and its kin, which differ between C libraries. These are translated like a user's
 * code, so every chip and the twin compute them by the same float32 steps. The translator reads
 * this function's text, so nothing in it may name anything outside.
 */
export function math() {
  // A large constant is split, so that a whole multiple of its first part is exact.
  const LN2_HIGH = 0.693359375;
  const LN2_LOW = Math.LN2 - LN2_HIGH;
  const HALF_PI = Math.PI / 2;
  const HALF_PI_HIGH = 1.5703125;
  const HALF_PI_MIDDLE = 4.837512969970703e-4;
  const HALF_PI_LOW = HALF_PI - HALF_PI_HIGH - HALF_PI_MIDDLE;
  const TAN_EIGHTH = Math.SQRT2 - 1;
  const FLOAT_MAX = 2 ** 128 - 2 ** 104;

  function powerByHalves(base: number, exponent: number) {
    let power = 1;
    for (let rest = exponent, square = base; rest > 0; rest >>= 1, square *= square) {
      if (rest & 1) power *= square;
    }
    return power;
  }

  /** e^x − 1, for |x| up to ln(2) / 2. */
  function expNearZero(x: number) {
    const tail = 1 / 24 + x * (1 / 120 + x * (1 / 720 + x * (1 / 5040)));
    return x + x * x * (1 / 2 + x * (1 / 6 + x * tail));
  }

  function exp(x: number) {
    if (!(x >= -104)) return x < 0 ? 0 : NaN;
    if (x > 89) return Infinity;
    const twos = Math.round(x * Math.LOG2E);
    const near = 1 + expNearZero(x - twos * LN2_HIGH - twos * LN2_LOW);
    // In two halves, as 2^128 is no float32.
    const half = Math.abs(twos) >> 1;
    const base = twos < 0 ? 0.5 : 2;
    return near * powerByHalves(base, half) * powerByHalves(base, Math.abs(twos) - half);
  }

  /** Of a positive, finite number: the power of two that is nearest to it. */
  function nearestTwos(x: number) {
    let twos = 0;
    for (let rest = x; rest >= Math.SQRT2 && twos < 128; twos++) rest /= 2;
    for (let rest = x; rest < Math.SQRT1_2 && twos > -150; twos--) rest *= 2;
    return twos;
  }

  /** ln(x / 2^twos) */
  function logOfRest(x: number, twos: number) {
    const half = Math.abs(twos) >> 1;
    const base = twos > 0 ? 0.5 : 2;
    return logNearOne(
      x * powerByHalves(base, half) * powerByHalves(base, Math.abs(twos) - half) - 1,
    );
  }

  /** ln(1 + x), for x from √½ − 1 to √2 − 1. */
  function logNearOne(x: number) {
    const s = x / (2 + x);
    const s2 = s * s;
    return x - s * (x - s2 * (2 / 3 + s2 * (2 / 5 + s2 * (2 / 7 + s2 * (2 / 9)))));
  }

  const logOfOdd = (x: number) => (x === 0 ? -Infinity : x > 0 ? x : NaN);

  function log(x: number) {
    if (!(x > 0 && x <= FLOAT_MAX)) return logOfOdd(x);
    const twos = nearestTwos(x);
    return twos * LN2_HIGH + (logOfRest(x, twos) + twos * LN2_LOW);
  }

  function log2(x: number) {
    if (!(x > 0 && x <= FLOAT_MAX)) return logOfOdd(x);
    const twos = nearestTwos(x);
    return twos + logOfRest(x, twos) * Math.LOG2E;
  }

  /** The sine of x plus some quarter turns. */
  function turnedSine(x: number, quarters: number) {
    const angle = Math.abs(x) > 1e5 ? x % (4 * HALF_PI) : x;
    const turns = Math.round(angle / HALF_PI);
    const r = angle - turns * HALF_PI_HIGH - turns * HALF_PI_MIDDLE - turns * HALF_PI_LOW;
    const r2 = r * r;
    const quadrant = (turns | 0) + quarters;
    const value =
      quadrant & 1
        ? 1 - r2 * (1 / 2 - r2 * (1 / 24 - r2 * (1 / 720 - r2 * (1 / 40320 - r2 / 3628800))))
        : r - r * r2 * (1 / 6 - r2 * (1 / 120 - r2 * (1 / 5040 - r2 / 362880)));
    return quadrant & 2 ? -value : value;
  }

  function atan(x: number) {
    const size = Math.abs(x);
    const eighths = size > 1 / TAN_EIGHTH ? 2 : size > TAN_EIGHTH ? 1 : 0;
    const r = eighths === 2 ? -1 / size : eighths === 1 ? (size - 1) / (size + 1) : size;
    const r2 = r * r;
    let series = 0;
    for (let odd = 17; odd >= 3; odd -= 2) series = r2 * (1 / odd - series);
    const angle = eighths * (Math.PI / 4) + (r - r * series);
    return isNegative(x) ? -angle : angle;
  }

  const isNegative = (x: number) => x < 0 || (x === 0 && 1 / x < 0);

  function atan2(y: number, x: number) {
    const [rise, run] = [Math.abs(y), Math.abs(x)];
    const acute = atan(rise === run ? Math.sign(rise) : rise / run);
    const angle = isNegative(x) ? Math.PI - acute : acute;
    return isNegative(y) ? -angle : angle;
  }

  function pow(base: number, exponent: number) {
    const isWhole = exponent === Math.trunc(exponent);
    if (isWhole && Math.abs(exponent) <= 1024) {
      const power = powerByHalves(base, Math.abs(exponent) | 0);
      return exponent < 0 ? 1 / power : power;
    }
    if (base < 0 && base >= -FLOAT_MAX && !isWhole) return NaN;
    const power = exp(exponent * log(Math.abs(base)));
    return isNegative(base) && Math.abs(exponent % 2) === 1 ? -power : power;
  }

  function expm1(x: number) {
    if (x === 0) return x;
    return Math.abs(x) < 0.34 ? expNearZero(x) : exp(x) - 1;
  }

  /** e^|x| / 2, which is a float32 for longer than e^|x| is. */
  function halfExp(x: number) {
    const root = exp(Math.abs(x) / 2);
    return root * (root / 2);
  }

  const sin = (x: number) => (x === 0 ? x : turnedSine(x, 0));

  function tanh(x: number) {
    if (Math.abs(x) > 10) return Math.sign(x);
    const grown = expm1(2 * x);
    return grown / (grown + 2);
  }

  function cbrt(x: number) {
    if (x === 0 || !Number.isFinite(x)) return x;
    const rough = Math.sign(x) * exp(log(Math.abs(x)) / 3);
    return rough - (rough - x / (rough * rough)) / 3;
  }

  return {
    exp,
    expm1,
    log,
    log2,
    log10: (x: number) => log(x) / Math.LN10,
    log1p: (x: number) => (x > -0.29 && x < 0.41 ? logNearOne(x) : log(1 + x)),
    sin,
    cos: (x: number) => turnedSine(x, 1),
    tan: (x: number) => sin(x) / turnedSine(x, 1),
    asin: (x: number) => atan2(x, Math.sqrt((1 - x) * (1 + x))),
    acos: (x: number) => atan2(Math.sqrt((1 - x) * (1 + x)), x),
    atan,
    atan2,
    sinh: (x: number) =>
      Math.abs(x) > 88 ? Math.sign(x) * halfExp(x) : (expm1(x) - expm1(-x)) / 2,
    cosh: (x: number) => (Math.abs(x) > 88 ? halfExp(x) : (exp(x) + exp(-x)) / 2),
    tanh,
    cbrt,
    pow,
  };
}
