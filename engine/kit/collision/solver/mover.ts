import { Pool } from "../../../data/list.ts";
import { amount } from "../../settings.ts";
import type { ColliderEntity } from "../collider.ts";
import type { CollisionObject } from "../object.ts";
import { Box } from "../shapes/shape.ts";

/** A body pressed on a wall by no more than this acceleration, or than its gravity, lies still on it. */
const RESTING_PULL = 4000;

/** One touch of a body on a wall. The normal points out of the wall. */
export class Hit {
  wall!: CollisionObject;
  /** 0 if the body began in the wall. Otherwise 1, since a wall ends the path that sensors sweep. */
  time = 0.5;
  nx = 0.5;
  ny = 0.5;
  /** The wall stopped it, and was not merely beside it. */
  stops = false;
  /** It is a slope, on which the body does not slide down. */
  grips = false;
  /** The tick before left the body against this surface. */
  wasResting = false;
}

/** A body for the length of one tick. */
export class Mover {
  body!: CollisionObject;
  /** To read. It is taken only if there is something to write. */
  entity!: ColliderEntity;
  readonly hits = new Pool(() => new Hit());
  /** The lift or ledge that it stands on, itself or through other bodies, if that moves. */
  carrier: CollisionObject | undefined = undefined;
  /** It fits between walls with nothing to spare, so they count as a little smaller. */
  isSnug = false;
  /** What began to crush it in this tick. */
  crusher: CollisionObject | undefined = undefined;
  isGrounded = false;

  // Read only for a body that meets something.
  hasVelocity = false;
  vx = 0.5;
  vy = 0.5;
  bounce = 0.5;

  // For a body with a mass.
  /** Other bodies may push it within this box, which is all that the broad phase has searched. */
  readonly room = new Box();
  isNearWall = false;
  wasPushed = false;
  /** Its first link. Each link names the next. */
  firstLink = -1;
  /** Marks it as held by a wall, through other bodies or not, in the direction that is being worked on. */
  heldIn = -1;
  /** The wall that holds it, if that moves toward it. */
  pusher: CollisionObject | undefined = undefined;
  visits = 0;

  begin(body: CollisionObject, entity: ColliderEntity): void {
    this.body = body;
    this.entity = entity;
    this.hits.length = 0;
    this.carrier = this.crusher = undefined;
    this.isSnug = this.isGrounded = this.hasVelocity = this.wasPushed = false;
  }

  loadVelocity(): void {
    if (this.hasVelocity) return;
    const { entity } = this;
    const { vx, vy, bounce } = entity;
    this.hasVelocity = true;
    this.vx = vx ?? 0;
    this.vy = vy ?? 0;
    this.bounce = bounce === undefined ? 0 : amount(entity, "bounce", bounce ?? 0);
  }

  /** The speed that a body can gain in a tick while it lies on something. */
  restingSpeed(dt: number): number {
    const { gravity } = this.entity;
    return Math.max(RESTING_PULL, typeof gravity === "number" ? 1.01 * Math.abs(gravity) : 0) * dt;
  }
}
