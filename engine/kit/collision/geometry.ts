import { clamp } from "../../math/scalar.ts";

/**
 * A box with rounded corners, centred on the origin. A circle has no straight part and a box no
 * radius. Two shapes meet where the centre of one is inside their sum, which is such a box again:
 * so one test of a point, and one of a ray, serve every pair.
 */
export interface Outline {
  halfWidth: number;
  halfHeight: number;
  radius: number;
}

/** A normal points out of the shape. */
export interface Normal {
  nx: number;
  ny: number;
}

export const POINT: Outline = { halfWidth: 0, halfHeight: 0, radius: 0 };

export function sumOf(a: Outline, b: Outline): Outline {
  return {
    halfWidth: a.halfWidth + b.halfWidth,
    halfHeight: a.halfHeight + b.halfHeight,
    radius: a.radius + b.radius,
  };
}

/** How far a point is from the outline: negative inside. */
export function gapTo({ halfWidth, halfHeight, radius }: Outline, x: number, y: number): number {
  const [outX, outY] = [Math.abs(x) - halfWidth, Math.abs(y) - halfHeight];
  return (
    (outX > 0 && outY > 0 ? Math.sqrt(outX * outX + outY * outY) : Math.max(outX, outY)) - radius
  );
}

/** The shortest way out of the outline, or away from it. */
export function normalAt({ halfWidth, halfHeight }: Outline, x: number, y: number): Normal {
  const [outX, outY] = [Math.abs(x) - halfWidth, Math.abs(y) - halfHeight];
  const [signX, signY] = [x < 0 ? -1 : 1, y > 0 ? 1 : -1];
  const length = outX > 0 && outY > 0 ? Math.sqrt(outX * outX + outY * outY) : 0;
  if (length > 0) return { nx: (signX * outX) / length, ny: (signY * outY) / length };
  return outX > outY ? { nx: signX, ny: 0 } : { nx: 0, ny: signY };
}

/** The share of the move (dx, dy) from (x, y) after which it first meets the outline, or Infinity. */
export function timeToHit(outline: Outline, x: number, y: number, dx: number, dy: number): number {
  const { halfWidth, halfHeight, radius } = outline;
  const [reachX, reachY] = [halfWidth + radius, halfHeight + radius];
  const enter = Math.max(0, entryTime(x, dx, reachX), entryTime(y, dy, reachY));
  const leave = Math.min(1, -entryTime(x, -dx, reachX), -entryTime(y, -dy, reachY));
  if (enter > leave) return Infinity;

  const [hitX, hitY] = [x + dx * enter, y + dy * enter];
  if (radius === 0 || Math.abs(hitX) < halfWidth || Math.abs(hitY) < halfHeight) return enter;
  // It enters the square around a corner, so it meets that corner's circle or nothing.
  const fromX = x - clamp(hitX, -halfWidth, halfWidth);
  const fromY = y - clamp(hitY, -halfHeight, halfHeight);
  const beyond = fromX * fromX + fromY * fromY - radius * radius;
  if (beyond <= 0) return enter;
  const approach = -(fromX * dx + fromY * dy);
  const discriminant = approach * approach - (dx * dx + dy * dy) * beyond;
  if (approach <= 0 || discriminant < 0) return Infinity;
  const time = beyond / (approach + Math.sqrt(discriminant));
  return time <= 1 ? time : Infinity;
}

/** When a point on a line first comes within `reach` of 0. */
function entryTime(at: number, speed: number, reach: number): number {
  if (speed === 0) return Math.abs(at) <= reach ? -Infinity : Infinity;
  return (-Math.sign(speed) * reach - at) / speed;
}
