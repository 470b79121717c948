// Turns checked definitions into Rapier's objects.
import type {
  Collider,
  ImpulseJoint,
  JointData,
  RigidBody,
  Shape,
  UnitImpulseJoint,
  World,
} from "@dimforge/rapier2d-deterministic-compat";
import type { Layers } from "../../kit/collision/layers.ts";
import type { BodyDefinition } from "../entities/body.ts";
import type { JointDefinition } from "../entities/joint.ts";
import { areaOf, type Part } from "../entities/shapes.ts";
import type { Rapier } from "./load.ts";

/** High enough for a motor to reach its speed in one step, if its force allows. */
const MOTOR_GAIN = 1e4;

export function configureBody(rapier: Rapier, body: RigidBody, definition: BodyDefinition): void {
  const { Dynamic, Fixed, KinematicPositionBased } = rapier.RigidBodyType;
  const kinds = { dynamic: Dynamic, fixed: Fixed, kinematic: KinematicPositionBased };
  body.setBodyType(kinds[definition.body], true);
  body.setLinearDamping(definition.damping);
  body.setAngularDamping(definition.spinDamping);
  body.setGravityScale(definition.gravityScale, true);
  body.lockRotations(definition.lockRotation, true);
  body.enableCcd(definition.fast);
}

/** Gives the shape and its angle, since Rapier's capsules stand upright. */
export function buildShape(rapier: Rapier, part: Part): [Shape, number] {
  const { radius, width = 0, height = 0, outline, rotation } = part;
  if (radius !== undefined) return [new rapier.Ball(radius), rotation];
  if (outline) {
    const corners = Float32Array.from(outline.flatMap(({ x, y }) => [x, y]));
    return [new rapier.ConvexPolygon(corners, false), rotation];
  }
  if (!part.capsule) return [new rapier.Cuboid(width / 2, height / 2), rotation];
  if (width === height) return [new rapier.Ball(width / 2), rotation];
  const capsule = new rapier.Capsule(Math.abs(height - width) / 2, Math.min(width, height) / 2);
  return [capsule, width > height ? rotation + Math.PI / 2 : rotation];
}

export function buildColliders(
  rapier: Rapier,
  world: World,
  body: RigidBody,
  definition: BodyDefinition,
  layers: Layers,
): Collider[] {
  const { parts, mass, layer, sensor } = definition;
  const { ALL, DEFAULT, FIXED_FIXED } = rapier.ActiveCollisionTypes;
  const density = mass === undefined ? definition.density : mass / areaOf(parts);
  const partners = layers.partners[layer].reduce((bits, other) => bits | (1 << other), 0);
  return parts.map((part) => {
    const [shape, rotation] = buildShape(rapier, part);
    const description = new rapier.ColliderDesc(shape)
      .setTranslation(part.x, part.y)
      .setRotation(rotation)
      .setDensity(density)
      .setFriction(definition.friction)
      .setRestitution(definition.bounce)
      .setRestitutionCombineRule(rapier.CoefficientCombineRule.Max)
      .setSensor(sensor)
      .setCollisionGroups(((0x10000 << layer) | partners) >>> 0)
      .setActiveEvents(rapier.ActiveEvents.COLLISION_EVENTS)
      .setActiveCollisionTypes(sensor ? ALL & ~FIXED_FIXED : DEFAULT);
    return world.createCollider(description, body);
  });
}

/** Rapier measures its second body against its first, so `b` comes first. */
export function buildJoint(
  rapier: Rapier,
  world: World,
  definition: JointDefinition,
  [a, b]: readonly RigidBody[],
): ImpulseJoint {
  const joint = world.createImpulseJoint(jointData(rapier, definition), b, a, true);
  const { axis, angle, limits, motor } = definition;
  const [frameB, frameA] = [axis, axis - angle].map((each) => rapier.RotationOps.intoRaw(each));
  world.impulseJoints.raw.jointSetFrameX1(joint.handle, frameB);
  world.impulseJoints.raw.jointSetFrameX2(joint.handle, frameA);
  frameB.free();
  frameA.free();
  joint.setContactsEnabled(definition.collide);
  const driven = joint as UnitImpulseJoint;
  if (limits) driven.setLimits(limits.min, limits.max);
  if (motor) {
    driven.configureMotorVelocity(motor.speed, MOTOR_GAIN);
    driven.setMotorMaxForce(motor.force!);
  }
  return joint;
}

function jointData({ JointData }: Rapier, definition: JointDefinition): JointData {
  const { anchorA, anchorB, length, stiffness, damping } = definition;
  switch (definition.joint) {
    case "pin":
      return JointData.revolute(anchorB, anchorA);
    case "slider":
      return JointData.prismatic(anchorB, anchorA, { x: 1, y: 0 });
    case "rope":
      return JointData.rope(length, anchorB, anchorA);
    case "spring":
      return JointData.spring(length, stiffness, damping, anchorB, anchorA);
    case "weld":
      return JointData.fixed(anchorB, 0, anchorA, 0);
  }
}
