import { amount, badSetting, finite, oneOf } from "../settings.ts";
import type { Outline } from "./geometry.ts";

/** An entity that collides: a circle with a `radius`, or a box with a `width` and a `height`. */
export interface Collider {
  /** A `sensor` only notices. A `wall` never gives way. A `body` is stopped by walls. `undefined` is off. */
  collider: "sensor" | "wall" | "body" | undefined;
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
  /** Set by the system: a body stands on a wall. */
  grounded?: boolean;
  /** Set by the system: where the last tick left it. Its path from there is swept. */
  lastX?: number;
  lastY?: number;
}

/** The payload of `collisionEnter`. The normal points from the other entity toward this one. */
export interface Contact {
  id: string;
  type: string;
  nx: number;
  ny: number;
}

export type ColliderEntity = Collider & { id: string; type: string; vx?: number; vy?: number };

export const COLLIDERS = { has: ["collider"] } as const;
export const ROLES = ["sensor", "wall", "body"];

export function readOutline(entity: ColliderEntity, into: Outline): Outline {
  const { radius } = entity;
  const isCircle = radius !== undefined;
  into.radius = isCircle ? amount(entity, "radius", radius) : 0;
  into.halfWidth = isCircle ? 0 : amount(entity, "width (or radius)", entity.width) / 2;
  into.halfHeight = isCircle ? 0 : amount(entity, "height", entity.height) / 2;
  return into;
}

interface ContactPoint {
  other: CollisionObject;
  time: number;
  nx: number;
  ny: number;
}

/** Most objects meet no wall, and share this list in place of making their own. */
const NONE: readonly never[] = [];

function withItem<T>(list: readonly T[], item: T): readonly T[] {
  if (list === NONE) return [item];
  (list as T[]).push(item);
  return list;
}

/** One collider for the length of one tick, in one hidden class whatever its entity's shape. */
export class CollisionObject implements Outline {
  entity!: ColliderEntity;
  role: Collider["collider"] = "sensor";
  layer = 0;
  // Fractions from the start, so that engines store these fields as doubles.
  halfWidth = 0.5;
  halfHeight = 0.5;
  radius = 0.5;
  fromX = 0.5;
  fromY = 0.5;
  x = 0.5;
  y = 0.5;
  /** 0 for what is not pushed. */
  inverseMass = 0.5;
  /** The walls near a body's path. */
  walls: readonly CollisionObject[] = NONE;
  /** What it met in this tick, and at what share of the tick. */
  contacts: readonly ContactPoint[] = NONE;

  load(entity: ColliderEntity, layer: number): void {
    const { collider, mass } = entity;
    if (!ROLES.includes(collider!)) throw badSetting(entity, "collider", collider, oneOf(ROLES));
    if (mass !== undefined && !(mass > 0)) throw badSetting(entity, "mass", mass, "above 0");
    this.entity = entity;
    this.role = collider;
    this.layer = layer;
    readOutline(entity, this);
    this.x = finite(entity, "x", entity.x);
    this.y = finite(entity, "y", entity.y);
    this.fromX = entity.lastX ?? this.x;
    this.fromY = entity.lastY ?? this.y;
    this.inverseMass = collider === "body" && mass !== undefined ? 1 / mass : 0;
    this.walls = this.contacts = NONE;
  }

  addWall(wall: CollisionObject): void {
    this.walls = withItem(this.walls, wall);
  }

  addContact(contact: ContactPoint): void {
    this.contacts = withItem(this.contacts, contact);
  }
}
