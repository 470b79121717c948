import type { List } from "../../data/list.ts";
import { byRunningOrder, type EntityRef } from "../../store/index.ts";
import { NO_NODE, type BoxTree } from "./broad-phase/tree.ts";
import { MARGIN, hasOutline, type ColliderEntity } from "./collider.ts";
import type { Layers } from "./layers.ts";
import { Polygon } from "./shapes/polygon.ts";
import { Shape, type Box } from "./shapes/shape.ts";

export const OFF = 0;
/** It has a setting that `checkCollider` refuses, or an unknown layer. */
export const BAD = 1;
export const SENSOR = 2;
export const BODY = 3;
// These three stop bodies.
export const WALL = 4;
export const LIFT = 5;
export const LEDGE = 6;

/** What one collider met in this tick. The normal points toward that collider. */
export class Meeting {
  other!: CollisionObject;
  /** The share of the tick that had passed. */
  time = 0.5;
  nx = 0.5;
  ny = 0.5;
  /** Orders the meetings of one time. Those with an equal rank go by the running order. */
  rank = 0;
}

/** What the engine knows of one collider, in one hidden class whatever its entity's shape. */
export class CollisionObject extends Shape {
  readonly id: string;
  ref: EntityRef;
  role = OFF;
  layer = 0;
  /** Where its path starts. It ends at `x` and `y`. */
  fromX = 0.5;
  fromY = 0.5;
  /** 0 for what is not pushed. */
  inverseMass = 0.5;

  // Kept by the index.
  tree: BoxTree<CollisionObject> | undefined = undefined;
  leaf = NO_NODE;
  isGone = false;
  /** It is in the list of those that no tree holds. */
  isLoose = false;
  /** It is in the list of those that the next tick must look at. */
  isAwake = false;
  /** The index must read its entity again. */
  isStale = false;
  /** The step of the store in which handlers may write it. */
  liveIn = -1;

  // Kept by the system, for one tick.
  /** The tick's number, once it takes part. */
  seenIn = -1;
  meetings: List<Meeting> | undefined = undefined;
  /** Where its contacts of the tick before are, in their list. */
  oldStart = 0;
  oldEnd = 0;
  oldIn = -1;
  /** Marks it as one that some collider touched in the tick before. */
  mark = -1;
  markedAt = 0;
  /** Its place among the bodies that move in this tick. */
  slot = 0;

  constructor(ref: EntityRef) {
    super();
    this.id = ref.id;
    this.ref = ref;
  }

  get isMoving(): boolean {
    return this.x !== this.fromX || this.y !== this.fromY;
  }

  /** Takes the entity's settings. Returns whether anything differs from what it held. */
  read(entity: ColliderEntity, layers: Layers): boolean {
    const { collider, x, y, mass } = entity;
    const layer = layers.numberOf(entity.layer);
    const hasNewShape = this.#readShape(entity);
    let role = roleOf(collider);
    const isSound = Number.isFinite(x) && Number.isFinite(y) && (mass === undefined || mass > 0);
    if (role !== OFF && !(isSound && this.radius >= 0 && layer !== undefined)) role = BAD;
    if (role <= BAD) {
      this.role = role;
      return true;
    }
    const { lastX, lastY } = entity;
    const fromX = Number.isFinite(lastX) ? lastX! : x;
    const fromY = Number.isFinite(lastY) ? lastY! : y;
    const isSame =
      role === this.role &&
      layer === this.layer &&
      x === this.x &&
      y === this.y &&
      fromX === this.fromX &&
      fromY === this.fromY;
    this.role = role;
    this.layer = layer!;
    this.x = x;
    this.y = y;
    this.fromX = fromX;
    this.fromY = fromY;
    this.inverseMass = role === BODY && mass !== undefined ? 1 / mass : 0;
    return hasNewShape || !isSame;
  }

  /** The box around its whole path. */
  pathBox(box: Box): Box {
    return box
      .enclose(this)
      .stretch(this.fromX - this.x, this.fromY - this.y)
      .grow(MARGIN);
  }

  /** A shape that is refused gets a radius below 0. */
  #readShape(entity: ColliderEntity): boolean {
    const { radius } = entity;
    let round = 0;
    let halfWidth = 0;
    let halfHeight = 0;
    let polygon: Polygon | undefined;
    if (radius !== undefined) {
      round = isAmount(radius) ? radius : -1;
    } else if (entity.width === undefined && hasOutline(entity)) {
      const { outline } = entity;
      polygon = this.polygon?.isMadeFrom(outline) ? this.polygon : Polygon.from(outline);
      if (!polygon) round = -1;
    } else {
      const { width, height } = entity;
      if (isAmount(width) && isAmount(height)) {
        halfWidth = width / 2;
        halfHeight = height / 2;
      } else {
        round = -1;
      }
    }
    const isSame =
      round === this.radius &&
      halfWidth === this.halfWidth &&
      halfHeight === this.halfHeight &&
      polygon === this.polygon;
    this.radius = round;
    this.halfWidth = halfWidth;
    this.halfHeight = halfHeight;
    this.polygon = polygon;
    return !isSame;
  }
}

function isAmount(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value < Infinity;
}

function roleOf(collider: unknown): number {
  switch (collider) {
    case "body":
      return BODY;
    case "wall":
      return WALL;
    case "sensor":
      return SENSOR;
    case "lift":
      return LIFT;
    case "ledge":
      return LEDGE;
    case undefined:
      return OFF;
    default:
      return BAD;
  }
}

export function inRunningOrder(a: CollisionObject, b: CollisionObject): number {
  return byRunningOrder(a.ref, b.ref);
}
