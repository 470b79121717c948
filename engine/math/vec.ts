import { atan2, cos, hypot, sin } from "./trigonometry.ts";

/** Anything with a position, an entity included. No function here changes its arguments. */
export interface Vector {
  readonly x: number;
  readonly y: number;
}

/** `a` plus `b`. */
export const add = (a: Vector, b: Vector): Vector => ({ x: a.x + b.x, y: a.y + b.y });
/** `a` minus `b`: the way from `b` to `a`. */
export const sub = (a: Vector, b: Vector): Vector => ({ x: a.x - b.x, y: a.y - b.y });
/** The same direction, `by` times as long. */
export const scale = (v: Vector, by: number): Vector => ({ x: v.x * by, y: v.y * by });
/** The dot product. */
export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y;
/** The distance from the origin. */
export const length = (v: Vector): number => hypot(v.x, v.y);
/** The distance between two points. */
export const distance = (a: Vector, b: Vector): number => hypot(a.x - b.x, a.y - b.y);
/** The direction, in radians from the x axis toward the y axis. */
export const angle = (v: Vector): number => atan2(v.y, v.x);

/** The same direction at another length. A zero vector stays zero. */
export function normalize(v: Vector, size = 1): Vector {
  return scale(v, size / (length(v) || 1));
}

/** The same direction, at a length of at most `most`. */
export function limit(v: Vector, most: number): Vector {
  return length(v) > most ? normalize(v, most) : scale(v, 1);
}

/** The vector of that direction and size. */
export function fromAngle(radians: number, size = 1): Vector {
  return { x: cos(radians) * size, y: sin(radians) * size };
}

/** Turned about the origin, from the x axis toward the y axis. */
export function rotate(v: Vector, radians: number): Vector {
  const [c, s] = [cos(radians), sin(radians)];
  return { x: v.x * c - v.y * s, y: v.x * s + v.y * c };
}
