export { physicsSystem } from "./system.ts";
export type { PhysicsOptions } from "./settings.ts";
export { massOf, type Body } from "./entities/body.ts";
export type { BodyPart, BodyShape } from "./entities/shapes.ts";
export type { Joint } from "./entities/joint.ts";
export { touchingBodies, type Impact, type PhysicsEvents } from "./contacts.ts";
export { applyForce, applyImpulse, applyTorque } from "./pushes.ts";
export { overlappingBodies, raycastBodies } from "./queries.ts";
