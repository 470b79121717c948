import type { Vector } from "../../math/vec.ts";
import type { BodyDefinition, Motion } from "../entities/body.ts";
import type { JointDefinition } from "../entities/joint.ts";

export type Push =
  | [kind: "impulse" | "force", id: string, push: Vector, at: Vector | null]
  | [kind: "torque", id: string, torque: number];

/** One change to the world. Saves hold these as JSON, so a change of their form needs a new `FORMAT` in the ledger. */
export type Command =
  | [kind: "remove", id: string]
  | [kind: "define", id: string, definition: BodyDefinition]
  /** What it leaves out stays, to the bit. */
  | [kind: "place", id: string, motion: Partial<Motion>, teleports: number]
  /** Moves a kinematic body there during the step, so that it pushes and carries others. */
  | [kind: "glide", id: string, x: number, y: number, rotation: number]
  | [kind: "part", id: string]
  | [kind: "join", id: string, definition: JointDefinition]
  | Push;

export type Step = [dt: number, commands: Command[]];
