import { equal } from "../data/equal.ts";
import type { Layers } from "../kit/collision/layers.ts";
import { wrapAngle } from "../math/scalar.ts";
import {
  defineBody,
  isBody,
  isDefinedAs,
  motionOf,
  type BodyEntity,
  type Motion,
} from "./entities/body.ts";
import {
  defineJoint,
  isJoint,
  missingFields,
  type JointDefinition,
  type JointEntity,
} from "./entities/joint.ts";
import { PLACE, number } from "./entities/ranges.ts";
import type { Command } from "./rapier/commands.ts";
import type { BodyRecord, Simulation } from "./rapier/simulation.ts";

/** Where `Changes` finds entities. */
export interface Source {
  /** To read. It leaves out one that has no field to take part by. */
  read(id: string): object | undefined;
  exists(id: string): boolean;
  write(id: string, fields: object): void;
}

/** Joints are parted before their bodies go, and joined after those have come. */
const ORDER = ["part", "remove", "define", "place", "glide", "join"];

/** The commands that bring the world to what the entities say, for one step. */
export class Changes {
  /** The bodies whose colliders go, or are made again. */
  readonly reshaped = new Set<string>();
  /** The joints that have lost a body for good. */
  readonly orphans: string[] = [];
  readonly #commands: Command[] = [];
  readonly #removed = new Set<string>();
  readonly #simulation: Simulation;
  readonly #source: Source;
  readonly #layers: Layers;
  readonly #dt: number;

  constructor(simulation: Simulation, source: Source, layers: Layers, dt: number) {
    this.#simulation = simulation;
    this.#source = source;
    this.#layers = layers;
    this.#dt = dt;
  }

  /** Their order owes nothing to the order in which entities were looked at. */
  commands(): Command[] {
    const rank = ([kind]: Command): number => ORDER.indexOf(kind);
    return this.#commands.sort((a, b) => rank(a) - rank(b) || (a[1] < b[1] ? -1 : 1));
  }

  /** `isReplaced` says that the body of this id was removed, whatever has the id now. */
  compareBody(id: string, entity: object | undefined, isReplaced: boolean): void {
    let record = this.#simulation.bodies.get(id);
    const isWanted = entity !== undefined && isBody(entity);
    if (record && (isReplaced || !isWanted)) {
      this.#commands.push(["remove", id]);
      this.#removed.add(id);
      this.reshaped.add(id);
      record = undefined;
    }
    if (!isWanted) return;
    if (!record || !isDefinedAs(entity, record.definition, this.#layers)) {
      this.#commands.push(["define", id, defineBody(entity, this.#layers)]);
      this.reshaped.add(id);
    }
    const known = record?.definition.body === entity.body ? record : undefined;
    if (entity.body === "dynamic") this.#compareDynamic(entity, known);
    else this.#compareDriven(entity, known);
  }

  /** Whether a joint that nothing has touched must be compared even so. */
  concerns(joint: string): boolean {
    const known = this.#simulation.joints.get(joint)?.definition;
    return !known || this.#removed.has(known.a) || this.#removed.has(known.b!);
  }

  /** Call once the bodies have been compared. */
  compareJoint(id: string, entity: object | undefined, gone: ReadonlyMap<string, unknown>): void {
    const known = this.#simulation.joints.get(id)?.definition;
    let wanted = entity && isJoint(entity) ? this.#settle(entity) : undefined;
    // Another body may have taken the id of the one that it held.
    const ends = [wanted?.a, wanted?.b].filter((end) => end === known?.a || end === known?.b);
    if (!gone.has(id) && ends.some((end) => gone.has(end!))) {
      this.orphans.push(id);
      wanted = undefined;
    }
    if (wanted && !this.concerns(id) && equal(known, wanted)) return;
    if (known) this.#commands.push(["part", id]);
    if (wanted) this.#commands.push(["join", id, wanted]);
    if (pairOf(known) === pairOf(wanted)) return;
    for (const each of [known, wanted]) if (pairOf(each)) this.#refit(each!.a);
  }

  /** Rapier decides whether two jointed bodies collide only when their colliders first meet. */
  #refit(id: string): void {
    const record = this.#simulation.bodies.get(id);
    if (!record || this.reshaped.has(id)) return;
    this.#commands.push(["define", id, record.definition]);
    this.reshaped.add(id);
  }

  #compareDynamic(entity: BodyEntity, known: BodyRecord | undefined): void {
    const hasMoved = entity.x !== known?.x || entity.y !== known?.y;
    const hasTurned = (entity.rotation ?? 0) !== known?.rotation;
    const hasSpeed = (entity.vx ?? 0) !== known?.vx || (entity.vy ?? 0) !== known.vy;
    const hasSpin = (entity.spin ?? 0) !== known?.spin || (entity.lockRotation && known.spin !== 0);
    if (known && !(hasMoved || hasTurned || hasSpeed || hasSpin)) return;
    const { x, y, rotation, vx, vy, spin } = motionOf(entity);
    const motion: Partial<Motion> = {
      ...(hasMoved && { x, y }),
      ...(hasTurned && { rotation }),
      ...(hasSpeed && { vx, vy }),
      ...(hasSpin && { spin: entity.lockRotation ? 0 : spin }),
    };
    this.#commands.push(["place", entity.id, motion, 0]);
  }

  /** The rules own the place of a fixed or a kinematic body, so it keeps all its 64 bits. */
  #compareDriven(entity: BodyEntity, known: BodyRecord | undefined): void {
    const { id } = entity;
    const isKinematic = entity.body === "kinematic";
    const isMoving = isKinematic && Boolean(entity.vx || entity.vy || entity.spin);
    const teleports = Number.isFinite(entity.teleports) ? entity.teleports! : 0;
    const hasJumped = teleports !== known?.teleports;
    const isInPlace =
      known &&
      entity.x === known.x &&
      entity.y === known.y &&
      (entity.rotation ?? 0) === known.rotation;
    if (isInPlace && !hasJumped && !isMoving) return;
    const { x, y, rotation, vx, vy, spin } = motionOf(entity);
    if (hasJumped || !isKinematic) {
      this.#commands.push(["place", id, { x, y, rotation }, teleports]);
    }
    if (!isKinematic || (hasJumped && !isMoving)) return;
    const dt = this.#dt;
    const next = {
      x: number(entity, "x", x + vx * dt, PLACE),
      y: number(entity, "y", y + vy * dt, PLACE),
      rotation: spin === 0 ? rotation : wrapAngle(rotation + spin * dt),
    };
    if (isMoving) this.#source.write(id, next);
    this.#commands.push(["glide", id, next.x, next.y, next.rotation]);
  }

  /** Gives `undefined` while one of its bodies is missing or off. */
  #settle(entity: JointEntity): JointDefinition | undefined {
    const source = this.#source;
    let definition = defineJoint(entity);
    const ids = entity.b === undefined ? [entity.a] : [entity.a, entity.b];
    if (!ids.every((id) => source.exists(id))) this.orphans.push(entity.id);
    const ends = ids.map((id) => source.read(id));
    if (!ends.every((end) => end !== undefined && isBody(end))) return undefined;
    const missing = missingFields(entity, ends[0], ends[1]);
    if (Object.keys(missing).length > 0) {
      definition = defineJoint({ ...entity, ...missing });
      source.write(entity.id, missing);
    }
    // As a checkpoint would give it back: with no `undefined` and no -0.
    return JSON.parse(JSON.stringify(definition)) as typeof definition;
  }
}

/** The two bodies that a joint keeps from colliding, if it does. */
function pairOf(joint: JointDefinition | undefined): string | undefined {
  return joint?.b === undefined || joint.collide ? undefined : JSON.stringify([joint.a, joint.b]);
}
