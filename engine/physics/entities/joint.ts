import { checkOptions } from "../../data/describe.ts";
import { badSetting, oneOf } from "../../kit/settings.ts";
import { add, angle as angleOf, distance, rotate, sub, type Vector } from "../../math/vec.ts";
import { isLocal, type AnyEntity } from "../../store/index.ts";
import { AMOUNT, OFFSET, PLACE, PUSH, SIZE, SPEED, flag, number, point } from "./ranges.ts";

/** An entity that ties body `a` to body `b`, or to the world. The system fills in what is left out from where they stand. */
export interface Joint {
  /** `undefined` is off. */
  joint: "pin" | "slider" | "rope" | "spring" | "weld" | undefined;
  a: string;
  b?: string;
  /** The point on `a`, from its centre. That is the default. */
  anchorA?: Vector;
  /** The point on `b`, or in the world. The default is where `anchorA` is, but for a rope or a spring the centre of `b`. */
  anchorB?: Vector;
  /** The rotation of `a` less that of `b`, which a weld or a slider holds, and a pin's limits count from. */
  angle?: number;
  /** A rope's greatest length, or a spring's length at rest. */
  length?: number;
  /** A spring's force for each unit of stretch, and for each unit of speed. */
  stiffness?: number;
  damping?: number;
  /** The direction of a slider, as `b` sees it. The default is along x. */
  axis?: Vector;
  /** How far a pin turns, or a slider slides. */
  limits?: { min: number; max: number };
  /** Turns a pin, or moves a slider, at that speed, with no more than that force. */
  motor?: { speed: number; force?: number };
  /** Whether the two bodies still collide. The default is true for a rope or a spring, and false for the rest. */
  collide?: boolean;
}

export type JointEntity = Joint & { id: string; type: string };

/** All that Rapier is told of a joint. Every field has been checked. */
export interface JointDefinition extends Pick<Joint, "a" | "b" | "limits" | "motor"> {
  readonly joint: NonNullable<Joint["joint"]>;
  readonly anchorA: Vector;
  readonly anchorB: Vector;
  readonly angle: number;
  readonly length: number;
  readonly stiffness: number;
  readonly damping: number;
  /** As an angle. */
  readonly axis: number;
  readonly collide: boolean;
}

/** Where a body is. */
export type Frame = Vector & { rotation?: number };

const KINDS: readonly unknown[] = ["pin", "slider", "rope", "spring", "weld"];
export const ORIGIN: Frame = { x: 0, y: 0 };

export function isJoint(entity: object): entity is JointEntity {
  const { joint, a } = entity as Partial<Joint>;
  return typeof joint === "string" && (KINDS.includes(joint) || a !== undefined);
}

export function toWorld(frame: Frame, local: Vector): Vector {
  return add(frame, rotate(local, frame.rotation ?? 0));
}

/** The fields that a joint has left out, and that depend on where its bodies stand. */
export function missingFields(joint: Joint, a: Frame, b: Frame | undefined): Partial<Joint> {
  const found: Partial<Joint> = {};
  const start = toWorld(a, joint.anchorA ?? ORIGIN);
  const frame = b ?? ORIGIN;
  const inB = rotate(sub(start, frame), -(frame.rotation ?? 0));
  if (!joint.anchorB) found.anchorB = hasLength(joint) && b ? { x: 0, y: 0 } : inB;
  if (!hasLength(joint)) {
    if (joint.angle === undefined) found.angle = (a.rotation ?? 0) - (frame.rotation ?? 0);
  } else if (joint.length === undefined) {
    found.length = distance(inB, joint.anchorB ?? found.anchorB!);
  }
  return found;
}

/** Throws for the first bad field. */
export function defineJoint(entity: JointEntity): JointDefinition {
  const { joint, a, b, anchorA = ORIGIN, anchorB = ORIGIN, angle = 0, length = 0 } = entity;
  const { stiffness, damping = 0, axis = { x: 1, y: 0 }, collide = hasLength(entity) } = entity;
  if (!KINDS.includes(joint)) throw badSetting(entity, "joint", joint, oneOf(KINDS as string[]));
  if (typeof a !== "string") throw badSetting(entity, "a", a, "the id of a body");
  if (b === a || (b !== undefined && typeof b !== "string")) {
    throw badSetting(entity, "b", b, "the id of another body, or left out");
  }
  if (isLocal(entity as unknown as AnyEntity)) {
    throw badSetting(
      entity,
      "local",
      true,
      "left out of a joint, since all bodies share one world",
    );
  }
  const direction = point(entity, "axis", axis, OFFSET);
  if (direction.x === 0 && direction.y === 0) throw badSetting(entity, "axis", axis, "a direction");
  number(entity, "length", length, [0, SIZE[1]]);
  return {
    joint: joint!,
    a,
    b,
    anchorA: point(entity, "anchorA", anchorA, OFFSET),
    anchorB: point(entity, "anchorB", anchorB, b === undefined ? PLACE : OFFSET),
    angle: number(entity, "angle", angle, SPEED),
    length,
    stiffness: joint === "spring" ? number(entity, "stiffness", stiffness, [0, PUSH[1]]) : 0,
    damping: number(entity, "damping", damping, AMOUNT),
    axis: joint === "slider" ? angleOf(direction) : 0,
    limits: limitsOf(entity),
    motor: motorOf(entity),
    collide: flag(entity, "collide", collide),
  };
}

function hasLength({ joint }: Joint): boolean {
  return joint === "rope" || joint === "spring";
}

function checkDrivable(entity: JointEntity, field: "limits" | "motor", names: string[]): void {
  if (entity.joint !== "pin" && entity.joint !== "slider") {
    throw badSetting(entity, field, entity[field], "left out, except on a pin or a slider");
  }
  checkOptions(`The ${field} of entity "${entity.id}"`, entity[field], names);
}

function limitsOf(entity: JointEntity): Joint["limits"] {
  const { limits } = entity;
  if (limits === undefined) return undefined;
  checkDrivable(entity, "limits", ["min", "max"]);
  const reach = entity.joint === "pin" ? Math.PI : OFFSET[1];
  const min = number(entity, "limits.min", limits.min, [-reach, reach]);
  return { min, max: number(entity, "limits.max", limits.max, [min, reach]) };
}

function motorOf(entity: JointEntity): Joint["motor"] {
  const { motor } = entity;
  if (motor === undefined) return undefined;
  checkDrivable(entity, "motor", ["speed", "force"]);
  return {
    speed: number(entity, "motor.speed", motor.speed, SPEED),
    force: number(entity, "motor.force", motor.force ?? PUSH[1], [0, PUSH[1]]),
  };
}
