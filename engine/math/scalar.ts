/** The nearest number from `low` to `high`. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** The number that is `share` of the way from `from` to `to`. It is exact at 0 and at 1. */
export function lerp(from: number, to: number, share: number): number {
  return share === 1 ? to : from + (to - from) * share;
}

/** The same direction, within half a turn of 0. */
export function wrapAngle(radians: number): number {
  return radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));
}
