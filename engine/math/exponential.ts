// Like `trigonometry.ts`, these give the same bits on every JavaScript engine.

/** ln 2 in two parts. The first is short, so its product with an exponent is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** e to the power `x`, within a relative 5e-16. */
export function exp(x: number): number {
  if (!(x < 710)) return x * Infinity;
  if (x < -746) return 0;
  const doublings = Math.round(x / Math.LN2);
  const rest = x - doublings * LN2_HIGH - doublings * LN2_LOW;
  let sum = 1;
  for (let n = 14; n > 0; n--) sum = 1 + (sum * rest) / n;
  // In two halves, since the whole power of two may be out of range where the result is not.
  const half = doublings >> 1;
  return sum * wholePower(2, half) * wholePower(2, doublings - half);
}

/** The natural logarithm, within a relative 7e-16. */
export function log(x: number): number {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  if (x === Infinity) return x;
  let [rest, doublings] = [x, 0];
  for (; rest > 65_536; doublings += 16) rest /= 65_536;
  for (; rest < 1 / 65_536; doublings -= 16) rest *= 65_536;
  for (; rest > Math.SQRT2; doublings++) rest /= 2;
  for (; rest < Math.SQRT1_2; doublings--) rest *= 2;
  const ratio = (rest - 1) / (rest + 1);
  let sum = 0;
  for (let n = 23; n > 0; n -= 2) sum = 1 / n + sum * ratio * ratio;
  return doublings * LN2_HIGH + (2 * ratio * sum + doublings * LN2_LOW);
}

/**
 * `base` to the power `exponent`, within a relative 1e-15 × (8 + |ln of the result|). Small whole
 * powers of whole numbers are exact, and the special cases are as in `Math.pow`.
 */
export function pow(base: number, exponent: number): number {
  const isWhole = Number.isInteger(exponent);
  if (isWhole && exponent >= -2 && exponent <= 64) return wholePower(base, exponent);
  if (base < 0 && Number.isFinite(base) && Number.isFinite(exponent) && !isWhole) return NaN;
  const size = exp(exponent * log(Math.abs(base)));
  const isOdd = isWhole && exponent % 2 !== 0;
  return isOdd && (base < 0 || Object.is(base, -0)) ? -size : size;
}

function wholePower(base: number, exponent: number): number {
  let [result, square] = [1, exponent < 0 ? 1 / base : base];
  for (let bits = Math.abs(exponent); bits > 0; bits >>= 1, square *= square) {
    if (bits & 1) result *= square;
  }
  return result;
}
