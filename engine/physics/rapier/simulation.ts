import type {
  Collider,
  EventQueue,
  RigidBody,
  World,
} from "@dimforge/rapier2d-deterministic-compat";
import type { BodyDefinition, Motion } from "../entities/body.ts";
import type { JointDefinition } from "../entities/joint.ts";
import type { Settings } from "../settings.ts";
import { buildColliders, buildJoint, configureBody } from "./build.ts";
import type { Command, Push, Step } from "./commands.ts";
import type { Rapier } from "./load.ts";

/** A body as the last step left it. An entity that differs from this has been changed by a rule. */
export class BodyRecord implements Motion {
  readonly id: string;
  readonly body: RigidBody;
  definition!: BodyDefinition;
  colliders: Collider[] = [];
  x = 0;
  y = 0;
  rotation = 0;
  vx = 0;
  vy = 0;
  spin = 0;
  teleports = 0;
  /** Its definition as JSON, and its handles, for checkpoints. */
  definitionText = "";
  handlesText = "";
  /** The count of steps at which it was last listed as moved. */
  movedIn = -1;

  constructor(id: string, body: RigidBody) {
    this.id = id;
    this.body = body;
  }
}

export interface JointRecord {
  readonly handle: number;
  readonly definition: JointDefinition;
}

/** Rapier's snapshot, and as JSON what it lacks: the ids, the definitions, and the places that the rules own. */
export interface Checkpoint {
  readonly bytes: Uint8Array;
  readonly table: string;
}

/** Bodies that are alike share a definition, which each names by its index. */
type BodyLine = [
  id: string,
  handle: number,
  colliders: number[],
  definition: number,
  ...place: number[],
];
type Table = [
  definitions: BodyDefinition[],
  bodies: BodyLine[],
  joints: [string, JointRecord][],
  forced: string[],
  awake: string[],
];

/** The handle of the fixed body at the origin, which joints with no `b` hold on to. */
const GROUND = 0;

/** Rapier's world, by entity ids. What it holds follows from a checkpoint and the steps since, and from nothing else. */
export class Simulation {
  readonly rapier: Rapier;
  readonly world: World;
  readonly bodies = new Map<string, BodyRecord>();
  readonly joints = new Map<string, JointRecord>();
  /** The dynamic bodies that the last step may have changed. Their records are as before it until `readMoved`. */
  readonly moved: BodyRecord[] = [];
  readonly #settings: Settings;
  readonly #events: EventQueue;
  readonly #byBody = new Map<number, BodyRecord>();
  readonly #byCollider = new Map<number, BodyRecord>();
  readonly #vector = { x: 0.5, y: 0.5 };
  /** Rapier keeps a force until it is told otherwise, and ours last one step. */
  #forced: string[] = [];
  #awake: BodyRecord[] = [];
  #steps = 0;
  /**
   * The solver for fast bodies keeps a list of walls, which misses new ones and is in no snapshot. So it is made
   * afresh when a wall may have changed, and at each checkpoint, as a restored world's is.
   */
  #isSolverStale = false;

  /** Throws if Rapier cannot read the checkpoint. */
  constructor(rapier: Rapier, settings: Settings, checkpoint?: Checkpoint) {
    this.rapier = rapier;
    this.#settings = settings;
    this.world = checkpoint
      ? rapier.World.restoreSnapshot(checkpoint.bytes)
      : new rapier.World(settings.gravity);
    if (checkpoint) {
      this.#adopt(JSON.parse(checkpoint.table) as Table);
    } else {
      this.world.lengthUnit = settings.lengthUnit;
      this.world.createRigidBody(rapier.RigidBodyDesc.fixed());
    }
    this.#events = new rapier.EventQueue(true);
  }

  /** How many bodies are awake. With none, a step with no commands would change nothing. */
  get awake(): number {
    return this.#awake.length;
  }

  ownerOf(collider: number): BodyRecord | undefined {
    return this.#byCollider.get(collider);
  }

  step([dt, commands]: Step): void {
    const { world } = this;
    this.#steps++;
    this.moved.length = 0;
    for (const record of this.#awake) this.#noteMoved(record);
    for (const id of this.#forced.splice(0)) {
      this.bodies.get(id)?.body.resetForces(false);
      this.bodies.get(id)?.body.resetTorques(false);
    }
    for (const command of commands) this.#apply(command);
    this.#wakeRestless();
    if (this.#isSolverStale) {
      world.ccdSolver.free();
      world.ccdSolver = new this.rapier.CCDSolver();
      this.#isSolverStale = false;
    }
    world.timestep = dt;
    world.step(this.#events);
    this.#findAwake();
    for (const record of this.#awake) this.#noteMoved(record);
  }

  /** Tells of each pair of colliders that began or ceased to touch in the last step. */
  drainEvents(listener: (first: number, second: number, hasBegun: boolean) => void): void {
    this.#events.drainCollisionEvents(listener);
  }

  readMoved(): void {
    const { moved } = this;
    let kept = 0;
    for (const record of moved) {
      // It may have been removed, or have become another kind, after it was listed.
      if (record.colliders.length === 0 || record.definition.body !== "dynamic") continue;
      this.#read(record);
      moved[kept++] = record;
    }
    moved.length = kept;
  }

  readAll(): void {
    for (const record of this.bodies.values()) {
      if (record.definition.body === "dynamic") this.#read(record);
    }
  }

  /** Only straight after a step: a snapshot leaves out the changes that Rapier has yet to process. */
  checkpoint(): Checkpoint {
    const definitions = new Map<string, number>();
    const lines = Array.from(this.bodies.values(), (record) => {
      const { definitionText, definition, x, y, rotation, teleports } = record;
      if (!definitions.has(definitionText)) definitions.set(definitionText, definitions.size);
      const place = definition.body === "dynamic" ? "" : `,${x},${y},${rotation},${teleports}`;
      return `[${record.handlesText},${definitions.get(definitionText)}${place}]`;
    });
    const awake = this.#awake.map(({ id }) => id).sort();
    const rest = JSON.stringify([[...this.joints], this.#forced, awake]).slice(1);
    const table = `[[${[...definitions.keys()].join()}],[${lines.join()}],${rest}`;
    this.#isSolverStale = true;
    return { bytes: this.world.takeSnapshot(), table };
  }

  free(): void {
    for (const part of [this.#events, ...Object.values(this.world)] as { free?(): void }[]) {
      try {
        part.free?.();
      } catch {
        // After a panic, the parts that were in use cannot be freed.
      }
    }
  }

  #adopt([definitions, bodies, joints, forced, awake]: Table): void {
    const texts = definitions.map((each) => JSON.stringify(each));
    for (const [id, handle, colliders, index, ...place] of bodies) {
      const record = this.#enrol(id, this.world.getRigidBody(handle));
      record.definition = definitions[index];
      record.definitionText = texts[index];
      this.#setColliders(
        record,
        colliders.map((each) => this.world.getCollider(each)),
      );
      if (place.length > 0) [record.x, record.y, record.rotation, record.teleports] = place;
    }
    for (const [id, joint] of joints) this.joints.set(id, joint);
    this.#forced = forced;
    this.#awake = awake.map((id) => this.bodies.get(id)!);
  }

  #enrol(id: string, body: RigidBody): BodyRecord {
    const record = new BodyRecord(id, body);
    this.bodies.set(id, record);
    this.#byBody.set(body.handle, record);
    return record;
  }

  #setColliders(record: BodyRecord, colliders: Collider[]): void {
    for (const { handle } of record.colliders) this.#byCollider.delete(handle);
    record.colliders = colliders;
    const handles = colliders.map(({ handle }) => handle);
    for (const handle of handles) this.#byCollider.set(handle, record);
    record.handlesText = JSON.stringify([record.id, record.body.handle, handles]).slice(1, -1);
  }

  /** Rapier puts whatever is slow to sleep, even if a motor drives it. Sorted, since the order of waking counts. */
  #wakeRestless(): void {
    const ids: string[] = [];
    for (const { id, definition } of this.#awake) if (!definition.canSleep) ids.push(id);
    for (const { definition } of this.joints.values()) {
      if (definition.motor?.speed) ids.push(definition.a, definition.b ?? definition.a);
    }
    for (const id of ids.sort()) {
      const record = this.bodies.get(id);
      if (record?.definition.body === "dynamic") record.body.wakeUp();
    }
  }

  #findAwake(): void {
    const awake: BodyRecord[] = [];
    function note(record: BodyRecord | undefined): void {
      if (record && record.definition.body !== "fixed") awake.push(record);
    }
    // Rapier lists them by a callback for each, so while many are awake it is quicker to ask every body.
    if (5 * this.#awake.length > this.bodies.size) {
      for (const record of this.bodies.values()) if (!record.body.isSleeping()) note(record);
    } else {
      this.world.islands.forEachActiveRigidBodyHandle((handle) => note(this.#byBody.get(handle)));
    }
    this.#awake = awake;
  }

  #noteMoved(record: BodyRecord): void {
    if (record.movedIn !== this.#steps) this.moved.push(record);
    record.movedIn = this.#steps;
  }

  #read(record: BodyRecord): void {
    const { body } = record;
    const vector = this.#vector;
    body.translation(vector);
    record.x = vector.x;
    record.y = vector.y;
    body.linvel(vector);
    record.vx = vector.x;
    record.vy = vector.y;
    record.rotation = body.rotation();
    record.spin = body.angvel();
  }

  #apply(command: Command): void {
    const { world } = this;
    const id = command[1];
    const record = this.bodies.get(id)!;
    switch (command[0]) {
      case "remove":
        this.#setColliders(record, []);
        this.#byBody.delete(record.body.handle);
        this.bodies.delete(id);
        this.#isSolverStale = true;
        return world.removeRigidBody(record.body);
      case "define":
        return this.#define(id, command[2]);
      case "place":
        return this.#place(record, command[2], command[3]);
      case "glide":
        [, , record.x, record.y, record.rotation] = command;
        record.body.setNextKinematicTranslation(record);
        record.body.setNextKinematicRotation(record.rotation);
        return record.body.wakeUp();
      case "part":
        world.removeImpulseJoint(world.getImpulseJoint(this.joints.get(id)!.handle), true);
        this.joints.delete(id);
        return;
      case "join":
        return this.#join(id, command[2]);
      default:
        return this.#push(record, command);
    }
  }

  #define(id: string, definition: BodyDefinition): void {
    const { rapier, world } = this;
    const record =
      this.bodies.get(id) ??
      this.#enrol(
        id,
        world.createRigidBody(
          rapier.RigidBodyDesc[definition.body === "fixed" ? "fixed" : "dynamic"](),
        ),
      );
    record.definition = definition;
    record.definitionText = JSON.stringify(definition);
    this.#isSolverStale = true;
    for (const collider of record.colliders) world.removeCollider(collider, true);
    configureBody(rapier, record.body, definition);
    const { layers } = this.#settings;
    this.#setColliders(record, buildColliders(rapier, world, record.body, definition, layers));
    // Otherwise an impulse in this step would meet the old mass.
    record.body.recomputeMassPropertiesFromColliders();
    this.#noteMoved(record);
  }

  #place(record: BodyRecord, motion: Partial<Motion>, teleports: number): void {
    const { body } = record;
    Object.assign(record, motion, { teleports });
    this.#isSolverStale ||= record.definition.body !== "dynamic";
    if (motion.x !== undefined) body.setTranslation(record, true);
    if (motion.rotation !== undefined) body.setRotation(motion.rotation, true);
    if (motion.vx !== undefined) body.setLinvel({ x: record.vx, y: record.vy }, true);
    if (motion.spin !== undefined) body.setAngvel(motion.spin, true);
    this.#noteMoved(record);
  }

  #join(id: string, definition: JointDefinition): void {
    const { world } = this;
    const ends = [definition.a, definition.b].map((end) =>
      end === undefined ? world.getRigidBody(GROUND) : this.bodies.get(end)!.body,
    );
    const { handle } = buildJoint(this.rapier, world, definition, ends);
    this.joints.set(id, { handle, definition });
  }

  #push({ body, id }: BodyRecord, push: Push): void {
    if (push[0] !== "impulse") this.#forced.push(id);
    if (push[0] === "torque") return body.addTorque(push[2], true);
    const [kind, , vector, at] = push;
    if (kind === "impulse" && at) body.applyImpulseAtPoint(vector, at, true);
    else if (kind === "impulse") body.applyImpulse(vector, true);
    else if (at) body.addForceAtPoint(vector, at, true);
    else body.addForce(vector, true);
  }
}
