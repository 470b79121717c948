import type { Vector } from "../../math/vec.ts";
import { amount, badSetting, finite, oneOf } from "../settings.ts";
import { Polygon } from "./shapes/polygon.ts";

/**
 * An entity that collides: a circle with a `radius`, a box with a `width` and a `height`, or a polygon
 * with an `outline`.
 */
export interface Collider {
  /**
   * A `sensor` only notices. A `wall` never gives way. A `lift` is a wall that carries what stands on it,
   * and a `ledge` a lift that is solid only from above. A `body` is stopped by those three. `undefined` is off.
   */
  collider: "sensor" | "wall" | "body" | "ledge" | "lift" | undefined;
  x: number;
  y: number;
  radius?: number;
  width?: number;
  height?: number;
  layer?: string;
  /** Bodies that both have a mass also push each other apart. */
  mass?: number;
  /** The share of its speed that a body keeps when it is stopped. The default is 0. */
  bounce?: number;
  /** Set by the system: a body stands on a wall, or on a body that does. */
  grounded?: boolean;
  /** Set by the system: where the last tick left it. Its path from there is swept. */
  lastX?: number;
  lastY?: number;
}

/** A collider that is a convex polygon. It has no `radius` and no `width`, and is no body. */
export interface Outlined {
  /** Its corners from the entity's position, in order, either way round. */
  outline: Vector[];
}

/** The payload of `collisionEnter` and `crushed`. The normal points from the other entity toward this one. */
export interface Contact {
  id: string;
  type: string;
  nx: number;
  ny: number;
}

export type ColliderEntity = Collider & {
  id: string;
  type: string;
  outline?: unknown;
  vx?: number;
  vy?: number;
  gravity?: unknown;
};

export const ROLES = ["sensor", "wall", "body", "ledge", "lift"];

/** A body stops this far from a wall, so that it does not catch on the seams between walls. */
export const SKIN = 1e-4;
/** An overlap of no more than this is a snug fit. */
export const SNUG = 5e-4;
/** Closer than this counts as touching. */
export const MARGIN = 1e-3;
/** A normal that points at least this far up is that of a floor. */
export const FLOOR = -0.7;

export function hasOutline({ radius, width, outline, collider }: ColliderEntity): boolean {
  return (
    radius === undefined && width === undefined && outline !== undefined && collider !== "body"
  );
}

/** Throws for the first bad setting. */
export function checkCollider(entity: ColliderEntity): void {
  const { collider, mass } = entity;
  if (!ROLES.includes(collider!)) throw badSetting(entity, "collider", collider, oneOf(ROLES));
  if (mass !== undefined && !(mass > 0)) throw badSetting(entity, "mass", mass, "above 0");
  checkShape(entity);
  finite(entity, "x", entity.x);
  finite(entity, "y", entity.y);
}

export function checkShape(entity: ColliderEntity): void {
  if (hasOutline(entity)) {
    if (Polygon.from(entity.outline)) return;
    const rule = "the corners { x, y } of a convex polygon, three or more and in order";
    throw badSetting(entity, "outline", entity.outline, rule);
  }
  if (entity.radius !== undefined) {
    amount(entity, "radius", entity.radius);
  } else if (entity.width === undefined && entity.outline !== undefined) {
    throw badSetting(entity, "width (or radius)", undefined, "given, since a body has no outline");
  } else {
    amount(entity, "width (or radius)", entity.width);
    amount(entity, "height", entity.height);
  }
}

/** Lets a body that stands on a ledge fall through it. On any other floor it does nothing that lasts. */
export function dropThrough(body: { y: number; lastY?: number }): void {
  // A ledge holds only what is above it, and any other wall puts the body back.
  const dip = 20 * SNUG;
  body.y += dip;
  if (body.lastY !== undefined) body.lastY += dip;
}
