import { lerp } from "./scalar.ts";

/** Smooth noise from −1 to 1, which turns about once per unit. The seed is a whole number. */
export function noise(seed: number, x: number, y = 0): number {
  const [column, row] = [Math.floor(x), Math.floor(y)];
  const across = smooth(x - column);
  const top = lerp(corner(seed, column, row), corner(seed, column + 1, row), across);
  const bottom = lerp(corner(seed, column, row + 1), corner(seed, column + 1, row + 1), across);
  return lerp(top, bottom, smooth(y - row));
}

function smooth(t: number): number {
  return t * t * (3 - 2 * t);
}

function corner(seed: number, column: number, row: number): number {
  return stir(stir(stir(seed | 0) + (column | 0)) + (row | 0)) / 0x80000000;
}

function stir(word: number): number {
  const once = Math.imul(word ^ (word >>> 16) ^ 0x51ed270b, 0x2c1b3c6d);
  const twice = Math.imul(once ^ (once >>> 15), 0x297a2d39);
  return twice ^ (twice >>> 15);
}
