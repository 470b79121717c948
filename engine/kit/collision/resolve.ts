import { amount } from "../settings.ts";
import type { CollisionObject } from "./collider.ts";
import { gapTo, normalAt, sumOf, timeToHit, type Normal } from "./geometry.ts";

/** A body stops this far from a wall, so that it does not catch on the seams between walls. */
const SKIN = 1e-4;
/** Closer than this counts as touching. */
export const MARGIN = 1e-3;
const MAX_SLIDES = 4;

/** Notes that two objects met, once. The normal points from `b` toward `a`. */
export function meet(
  a: CollisionObject,
  b: CollisionObject,
  time: number,
  { nx, ny }: Normal,
): void {
  const [few, other] = a.contacts.length < b.contacts.length ? [a, b] : [b, a];
  if (few.contacts.some((contact) => contact.other === other)) return;
  a.addContact({ other: b, time, nx, ny });
  b.addContact({ other: a, time, nx: 0 - nx, ny: 0 - ny });
}

/** Notes a meeting anywhere on the way, so that nothing is too fast to be noticed. */
export function sense(a: CollisionObject, b: CollisionObject, wasTouching: boolean): void {
  const outline = sumOf(a, b);
  const [fromX, fromY, toX, toY] = [a.fromX - b.fromX, a.fromY - b.fromY, a.x - b.x, a.y - b.y];
  let time = timeToHit(outline, fromX, fromY, toX - fromX, toY - fromY);
  if (gapTo(outline, toX, toY) <= MARGIN) time = Math.min(time, 1);
  else if (time === Infinity || (time === 0 && wasTouching)) return;
  meet(a, b, time, normalAt(outline, fromX + (toX - fromX) * time, fromY + (toY - fromY) * time));
}

/** Parts two bodies that overlap, each by its share, and exchanges their momentum. */
export function pushApart(a: CollisionObject, b: CollisionObject): void {
  const outline = sumOf(a, b);
  const gap = gapTo(outline, a.x - b.x, a.y - b.y);
  if (gap >= 0) return;
  const normal = normalAt(outline, a.x - b.x, a.y - b.y);
  const share = a.inverseMass / (a.inverseMass + b.inverseMass);
  const closing = Math.min(0, speedAlong(a, normal) - speedAlong(b, normal));
  const rebound = -closing * (1 + Math.min(bounceOf(a), bounceOf(b)));
  for (const [object, part] of [
    [a, share],
    [b, share - 1],
  ] as const) {
    object.x -= normal.nx * gap * part;
    object.y -= normal.ny * gap * part;
    accelerate(object, normal, rebound * part);
  }
  meet(a, b, 1, normal);
}

/** Takes a body from where it was to where it wants to be, sliding along the walls between. */
export function slide(body: CollisionObject): void {
  let [dx, dy] = [body.x - body.fromX, body.y - body.fromY];
  [body.x, body.y] = [body.fromX, body.fromY];
  for (const wall of body.walls) leave(body, wall);

  for (let slides = 0; slides < MAX_SLIDES && (dx !== 0 || dy !== 0); slides++) {
    const hit = firstHit(body, dx, dy);
    const time = hit?.time ?? 1;
    body.x += dx * time;
    body.y += dy * time;
    if (!hit) break;
    body.x += hit.nx * SKIN;
    body.y += hit.ny * SKIN;
    const into = dx * hit.nx + dy * hit.ny;
    [dx, dy] = [(dx - hit.nx * into) * (1 - time), (dy - hit.ny * into) * (1 - time)];
    stop(body, hit);
    // The wall ends the path that `sense` sweeps, so it comes after all that lay on the way.
    meet(body, hit.wall, 1, hit);
  }

  for (const wall of body.walls) {
    const [outline, x, y] = [sumOf(body, wall), body.x - wall.x, body.y - wall.y];
    if (gapTo(outline, x, y) <= MARGIN) meet(body, wall, 1, normalAt(outline, x, y));
  }
}

/** Gets a body out of a wall that it began in, or that moved onto it. */
function leave(body: CollisionObject, wall: CollisionObject): void {
  const [outline, x, y] = [sumOf(body, wall), body.x - wall.x, body.y - wall.y];
  const gap = gapTo(outline, x, y);
  if (gap > 0) return;
  const normal = normalAt(outline, x, y);
  body.x += normal.nx * (SKIN - gap);
  body.y += normal.ny * (SKIN - gap);
  stop(body, normal);
  meet(body, wall, 0, normal);
}

function firstHit(body: CollisionObject, dx: number, dy: number) {
  let first: (Normal & { time: number; wall: CollisionObject }) | undefined;
  for (const wall of body.walls) {
    const [outline, x, y] = [sumOf(body, wall), body.x - wall.x, body.y - wall.y];
    const time = timeToHit(outline, x, y, dx, dy);
    if (time >= (first?.time ?? Infinity)) continue;
    const { nx, ny } = normalAt(outline, x + dx * time, y + dy * time);
    // From outside, a hit is a hit even on a corner, where the normal may be either side's.
    if (time > 0 || dx * nx + dy * ny < 0) first = { time, wall, nx, ny };
  }
  return first;
}

function stop(body: CollisionObject, normal: Normal): void {
  accelerate(body, normal, -Math.min(0, speedAlong(body, normal)) * (1 + bounceOf(body)));
}

function speedAlong({ entity }: CollisionObject, { nx, ny }: Normal): number {
  return (entity.vx ?? 0) * nx + (entity.vy ?? 0) * ny;
}

function accelerate({ entity }: CollisionObject, { nx, ny }: Normal, by: number): void {
  if (entity.vx !== undefined) entity.vx += nx * by;
  if (entity.vy !== undefined) entity.vy += ny * by;
}

function bounceOf({ entity }: CollisionObject): number {
  return amount(entity, "bounce", entity.bounce ?? 0);
}
