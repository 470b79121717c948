import type { Layers } from "../../kit/collision/layers.ts";
import type { ColliderEntity } from "../../kit/collision/collider.ts";
import { badSetting, oneOf } from "../../kit/settings.ts";
import { isLocal, type AnyEntity } from "../../store/index.ts";
import { AMOUNT, MASS, OFFSET, PLACE, SPEED, flag, number, type Range } from "./ranges.ts";
import {
  areaOf,
  hasParts,
  hasShape,
  partsOf,
  type BodyPart,
  type BodyShape,
  type Part,
} from "./shapes.ts";

/** A rigid body. The system keeps its `x`, `y`, `rotation`, `vx`, `vy` and `spin`, and a rule may write them. */
export interface Body extends BodyShape {
  /** Forces move a `dynamic` one, only the rules move a `kinematic` one, and a `fixed` one stands. `undefined` is off. */
  body: "dynamic" | "fixed" | "kinematic" | undefined;
  x: number;
  y: number;
  rotation?: number;
  vx?: number;
  vy?: number;
  /** In radians a second, clockwise. */
  spin?: number;
  /** Several shapes, in place of the entity's own. */
  shapes?: readonly BodyPart[];
  /** Mass for each unit of area. The default is 1. */
  density?: number;
  /** The whole mass, in place of a `density`. */
  mass?: number;
  /** Two bodies use the mean of theirs. The default is 0.5. */
  friction?: number;
  /** The share of its speed that a hit gives back. Two bodies use the greater. The default is 0. */
  bounce?: number;
  /** How quickly it slows by itself. The defaults are 0. */
  damping?: number;
  spinDamping?: number;
  /** How much of the gravity it feels. The default is 1. */
  gravityScale?: number;
  /** With `true`, it never turns. */
  lockRotation?: boolean;
  /** It notices others, and stops none. */
  sensor?: boolean;
  /** Its path is swept against moving bodies too, unless they are fast as well. */
  fast?: boolean;
  /** With `false`, it goes on moving however slowly. The default is `true`. */
  canSleep?: boolean;
  layer?: string;
}

export type BodyEntity = Body & {
  id: string;
  type: string;
  collider?: unknown;
  teleports?: number;
};

/** All that Rapier is told of a body, apart from where it is. Every field has been checked. */
export interface BodyDefinition {
  readonly body: NonNullable<Body["body"]>;
  readonly parts: readonly Part[];
  readonly density: number;
  readonly mass: number | undefined;
  readonly friction: number;
  readonly bounce: number;
  readonly damping: number;
  readonly spinDamping: number;
  readonly gravityScale: number;
  readonly lockRotation: boolean;
  readonly sensor: boolean;
  readonly fast: boolean;
  readonly canSleep: boolean;
  /** The number of its layer. */
  readonly layer: number;
}

export interface Motion {
  x: number;
  y: number;
  rotation: number;
  vx: number;
  vy: number;
  spin: number;
}

const KINDS: readonly unknown[] = ["dynamic", "fixed", "kinematic"];
const BOUNCE: Range = [0, 10];
const GRAVITY_SCALE: Range = [-1000, 1000];

/** A `body` that is a snake's list of cells, or a letter's text, is the game's own. A misspelt one is ours to refuse. */
export function isBody(entity: object): entity is BodyEntity {
  const { body } = entity as Partial<Body>;
  return typeof body === "string" && (KINDS.includes(body) || hasShape(entity));
}

/** A body's mass, which an impulse is divided by to give its change of speed. */
export function massOf(body: Omit<Body, "body" | "x" | "y">): number {
  return body.mass ?? (body.density ?? 1) * areaOf(partsOf({ id: "(the body)", ...body }));
}

/** Throws for the first bad field. */
export function defineBody(entity: BodyEntity, layers: Layers): BodyDefinition {
  const { body, density = 1, mass, friction = 0.5, bounce = 0 } = entity;
  const { damping = 0, spinDamping = 0, gravityScale = 1 } = entity;
  if (!KINDS.includes(body)) throw badSetting(entity, "body", body, oneOf(KINDS as string[]));
  if (isLocal(entity as unknown as AnyEntity)) {
    throw badSetting(entity, "local", true, "left out of a body, since all bodies share one world");
  }
  layers.check(entity as unknown as ColliderEntity);
  const parts = partsOf(entity);
  number(entity, "density", density, MASS);
  if (mass !== undefined) number(entity, "mass", mass, MASS);
  else if (body === "dynamic") number(entity, "density times area", density * areaOf(parts), MASS);
  return {
    body: body!,
    parts,
    density,
    mass,
    friction: number(entity, "friction", friction, AMOUNT),
    bounce: number(entity, "bounce", bounce, BOUNCE),
    damping: number(entity, "damping", damping, AMOUNT),
    spinDamping: number(entity, "spinDamping", spinDamping, AMOUNT),
    gravityScale: number(entity, "gravityScale", gravityScale, GRAVITY_SCALE),
    lockRotation: flag(entity, "lockRotation", entity.lockRotation),
    sensor: flag(entity, "sensor", isSensor(entity)),
    fast: flag(entity, "fast", entity.fast),
    canSleep: flag(entity, "canSleep", entity.canSleep ?? true),
    layer: layers.numberOf(entity.layer)!,
  };
}

/** Whether `defineBody` would give the same again. It runs for each awake body in each tick. */
export function isDefinedAs(entity: BodyEntity, known: BodyDefinition, layers: Layers): boolean {
  const { density = 1, friction = 0.5, bounce = 0, damping = 0, spinDamping = 0 } = entity;
  const { gravityScale = 1, lockRotation = false, fast = false } = entity;
  return (
    entity.body === known.body &&
    density === known.density &&
    entity.mass === known.mass &&
    friction === known.friction &&
    bounce === known.bounce &&
    damping === known.damping &&
    spinDamping === known.spinDamping &&
    gravityScale === known.gravityScale &&
    lockRotation === known.lockRotation &&
    fast === known.fast &&
    (entity.canSleep ?? true) === known.canSleep &&
    !isLocal(entity as unknown as AnyEntity) &&
    isSensor(entity) === known.sensor &&
    layers.numberOf(entity.layer) === known.layer &&
    hasParts(entity, known.parts)
  );
}

/** Throws for the first bad field. */
export function motionOf(entity: BodyEntity): Motion {
  const { x, y, rotation = 0, vx = 0, vy = 0, spin = 0 } = entity;
  return {
    x: number(entity, "x", x, PLACE),
    y: number(entity, "y", y, PLACE),
    rotation: number(entity, "rotation", rotation, OFFSET),
    vx: number(entity, "vx", vx, SPEED),
    vy: number(entity, "vy", vy, SPEED),
    spin: number(entity, "spin", spin, SPEED),
  };
}

/** A map's colliders say it in the kit's way. */
function isSensor({ sensor, collider }: BodyEntity): boolean {
  return sensor ?? collider === "sensor";
}
