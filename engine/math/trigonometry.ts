// `Math.sin` and its kin give different bits on different JavaScript engines. These use only
// arithmetic and `sqrt`, which IEEE 754 fixes to the bit. Replays depend on every digit here.

const HALF_PI = Math.PI / 2;
/** π/2 in three parts. The first two are short, so their products with a count of turns are exact. */
const HALF_PI_HIGH = 1.5707963267341256;
const HALF_PI_MIDDLE = 6.077100506303966e-11;
const HALF_PI_LOW = 2.0222662487959506e-21;
const MAX_EXACT = 1e6;

/** The sine, within 3e-16 for angles up to ±1e6. Beyond that the error is about angle × 4e-17. */
export function sin(angle: number): number {
  return angle === 0 ? angle : wave(angle, 0);
}

/** The cosine, as exact as `sin`. */
export function cos(angle: number): number {
  return wave(angle, 1);
}

/** The sine of `angle` plus some quarter turns, from a Taylor series near the closest one. */
function wave(angle: number, quarters: number): number {
  const x = Math.abs(angle) > MAX_EXACT ? angle % (2 * Math.PI) : angle;
  const turns = Math.round(x / HALF_PI);
  const rest = x - turns * HALF_PI_HIGH - turns * HALF_PI_MIDDLE - turns * HALF_PI_LOW;
  const quadrant = (turns + quarters) & 3;
  const value = quadrant & 1 ? smallCos(rest * rest) : smallSin(rest * rest) * rest;
  return quadrant & 2 ? -value : value;
}

// Written out, the series take half the time of a loop.
function smallCos(square: number): number {
  const tail = 1 - ((1 - ((1 - square / 240) * square) / 182) * square) / 132;
  const middle = 1 - ((1 - ((1 - (tail * square) / 90) * square) / 56) * square) / 30;
  return 1 - ((1 - (middle * square) / 12) * square) / 2;
}

/** The sine over its angle. */
function smallSin(square: number): number {
  const tail = 1 - ((1 - ((1 - square / 272) * square) / 210) * square) / 156;
  const middle = 1 - ((1 - ((1 - (tail * square) / 110) * square) / 72) * square) / 42;
  return 1 - ((1 - (middle * square) / 20) * square) / 6;
}

/** The angle of the point (x, y), within 1e-15. Zeros and infinities are as in `Math.atan2`. */
export function atan2(y: number, x: number): number {
  const [across, up] = [Math.abs(x), Math.abs(y)];
  let angle: number;
  if (up === across) angle = up === 0 ? 0 : Math.PI / 4;
  else angle = up < across ? smallAtan(up / across) : HALF_PI - smallAtan(across / up);
  if (isNegative(x)) angle = Math.PI - angle;
  return isNegative(y) ? -angle : angle;
}

/** For 0 to 1. Halving the angle twice makes its series short. */
function smallAtan(tangent: number): number {
  const half = tangent / (1 + Math.sqrt(1 + tangent * tangent));
  const quarter = half / (1 + Math.sqrt(1 + half * half));
  let sum = 0;
  for (let n = 23; n > 0; n -= 2) sum = 1 / n - sum * quarter * quarter;
  return 4 * quarter * sum;
}

function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** The length of (x, y), within a relative 4e-16. It neither overflows nor underflows on the way. */
export function hypot(x: number, y: number): number {
  const squared = x * x + y * y;
  if (squared > 1e-280 && squared < 1e280) return Math.sqrt(squared);
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return Infinity;
  const large = Math.max(Math.abs(x), Math.abs(y));
  if (large === 0) return 0;
  const ratio = Math.min(Math.abs(x), Math.abs(y)) / large;
  return large * Math.sqrt(1 + ratio * ratio);
}
