import { PHYSICS } from "../kit/collision/contacts.ts";
import { readerOf, servicesOf, type Api, type Services, type StateReader } from "../store/index.ts";
import { Changes, type Source } from "./changes.ts";
import { TOUCHES, announceContacts } from "./contacts.ts";
import type { BodyEntity } from "./entities/body.ts";
import { isJoint } from "./entities/joint.ts";
import { INBOX, drainInbox, takeInbox, type Inbox } from "./inbox.ts";
import { LedgerWorld, LEDGER, type Ledger } from "./ledger.ts";
import { isSound } from "./pushes.ts";
import type { Command } from "./rapier/commands.ts";
import type { Rapier } from "./rapier/load.ts";
import { Simulation } from "./rapier/simulation.ts";
import { setupOf, type Settings, type Setup } from "./settings.ts";
import { Watcher } from "./watcher.ts";

export type State = Record<string, object | undefined>;

/** Gives the store the entities that physics keeps its state in. */
export function prepare(state: State, reader: StateReader): void {
  if (!reader.find(LEDGER)) {
    state[LEDGER] = { type: PHYSICS, snapshot: "", table: "", steps: [], stamp: "" };
  }
  if (!reader.find(TOUCHES)) state[TOUCHES] = { type: PHYSICS, pairs: "" };
  if (!reader.find(INBOX)) state[INBOX] = { type: PHYSICS, pushes: [], removed: [] };
}

/** One store's physics. Rapier's world is a cache: whenever it is not the state's, it is made again from the ledger. */
class Stepper {
  readonly #reader: StateReader;
  readonly #services: Services;
  readonly #watcher: Watcher;
  readonly #source: Source;
  #rapier!: Rapier;
  #settings!: Settings;
  #world: LedgerWorld | undefined;
  /** The ids of the entities that are joints, also of those that wait for a body. */
  readonly #joints = new Set<string>();
  /** The world may have changed since the entities were last compared with it. */
  #mustCompareAll = true;
  /** For queries while the state has no ledger that opens, and the update that it is good for. */
  #sketch: { simulation: Simulation; version: number } | undefined;

  constructor(api: object) {
    const reader = readerOf(api);
    const services = servicesOf(api);
    this.#reader = reader;
    this.#services = services;
    this.#watcher = new Watcher(
      reader,
      (id) => this.#world?.simulation.bodies.has(id) || this.#joints.has(id),
    );
    this.#source = {
      read: (id) => {
        const ref = reader.find(id);
        return ref && this.#watcher.mayTakePart(ref) ? reader.current(ref) : undefined;
      },
      exists: (id) => reader.find(id) !== undefined,
      write: (id, fields) => Object.assign(services.entity(id)!, fields),
    };
  }

  get settings(): Settings {
    return this.#settings;
  }

  use({ rapier, settings }: Setup): void {
    if (settings !== this.#settings) this.#drop();
    this.#rapier = rapier;
    this.#settings = settings;
  }

  /** The world as the last step left it. Before the first, that is the world of the last commit's entities. */
  view(): Simulation {
    const reader = this.#reader;
    if (this.#sketch?.version === reader.version) return this.#sketch.simulation;
    if (this.#open()) return this.#world!.simulation;
    const simulation = new Simulation(this.#rapier, this.#settings);
    this.#sketch = { simulation, version: reader.version };
    const changes = new Changes(
      simulation,
      { ...this.#source, write() {} },
      this.#settings.layers,
      0,
    );
    for (const ref of reader.refs()) changes.compareBody(ref.id, reader.read(ref), false);
    simulation.step([0, changes.commands()]);
    return simulation;
  }

  run(state: State, dt: number, api: Api): void {
    const isRebuilt = !this.#open();
    const mustCompareAll = this.#mustCompareAll;
    const touched = this.#watcher.take();
    if (isRebuilt && this.#watcher.all().size === 0 && !this.#reader.find(LEDGER)) return;
    // Until this step is over, a throw would lose what the watcher has told.
    this.#mustCompareAll = true;
    prepare(state, this.#reader);
    this.#world ??= new LedgerWorld(new Simulation(this.#rapier, this.#settings), this.#settings);
    const world = this.#world;
    const { simulation } = world;
    const inbox = drainInbox(api);
    const removed = new Map(inbox.removed);
    const changes = this.#compare(mustCompareAll ? undefined : touched, removed, dt);
    for (const id of changes.orphans.sort()) api.notify("remove", id);
    const commands = [...changes.commands(), ...this.#pushesIn(inbox, api)];

    if (isRebuilt || commands.length > 0 || simulation.awake > 0) {
      world.step([dt, commands]);
      const reshaped = isRebuilt ? "all" : changes.reshaped;
      const pairs = announceContacts(api, { simulation, dt, removed, reshaped });
      if (pairs !== undefined) Object.assign(state[TOUCHES]!, { pairs });
      this.#writeMoved(simulation);
      world.checkpointIfDue();
      Object.assign(state[LEDGER]!, world.ledger, { steps: world.ledger.steps.slice() });
    }
    this.#mustCompareAll = false;
  }

  /** Makes the world that of the state's ledger, and says whether it could. */
  #open(): boolean {
    this.#sketch?.simulation.free();
    this.#sketch = undefined;
    const ref = this.#reader.find(LEDGER);
    const ledger = ref && (this.#reader.current(ref) as unknown as Ledger);
    const stamp = this.#world?.ledger.stamp;
    if (ledger?.snapshot && this.#world?.catchUp(ledger)) {
      this.#mustCompareAll ||= stamp !== ledger.stamp;
      return true;
    }
    this.#drop();
    if (ledger?.snapshot) this.#world = LedgerWorld.open(this.#rapier, this.#settings, ledger);
    return this.#world !== undefined;
  }

  #drop(): void {
    this.#world?.simulation.free();
    this.#world = undefined;
    this.#mustCompareAll = true;
  }

  #compare(touched: Set<string> | undefined, removed: Map<string, string>, dt: number): Changes {
    const { simulation } = this.#world!;
    const source = this.#source;
    const changes = new Changes(simulation, source, this.#settings.layers, dt);
    const ids =
      touched ??
      new Set([
        ...this.#watcher.all(),
        ...simulation.bodies.keys(),
        ...simulation.joints.keys(),
        ...this.#joints,
      ]);
    for (const id of removed.keys()) ids.add(id);
    const joints = new Set<string>();
    for (const id of ids) {
      const entity = source.read(id);
      changes.compareBody(id, entity, removed.size > 0 && removed.has(id));
      if (entity && isJoint(entity)) this.#joints.add(id);
      if (this.#joints.has(id) || simulation.joints.has(id)) joints.add(id);
    }
    // A joint that waits for a body must also notice when that entity goes.
    const isAnyWaiting = this.#joints.size !== simulation.joints.size;
    for (const id of changes.reshaped.size > 0 || isAnyWaiting ? this.#joints : []) {
      if (changes.concerns(id)) joints.add(id);
    }
    for (const id of joints) {
      const entity = source.read(id);
      changes.compareJoint(id, entity, removed);
      if (!entity || !isJoint(entity)) this.#joints.delete(id);
    }
    return changes;
  }

  /** One for an entity that has only just gained its `body` waits for the step in which that counts. */
  #pushesIn({ pushes }: Inbox, api: Api): Command[] {
    return pushes.filter(isSound).filter((push) => {
      const ref = this.#reader.find(push[1]);
      if (!ref || this.#reader.current(ref).body !== "dynamic") return false;
      if (!this.#watcher.mayTakePart(ref)) takeInbox(api)!.pushes.push(push);
      return this.#watcher.mayTakePart(ref);
    });
  }

  #writeMoved(simulation: Simulation): void {
    simulation.readMoved();
    for (const { id, x, y, rotation, vx, vy, spin } of simulation.moved) {
      if (!Number.isFinite(x + y + rotation + vx + vy + spin)) {
        throw new RangeError(
          `Entity "${id}" was flung beyond all numbers. Use smaller forces, or masses that differ less.`,
        );
      }
      const entity = this.#services.entity(id) as unknown as BodyEntity;
      entity.x = x;
      entity.y = y;
      entity.rotation = rotation;
      entity.vx = vx;
      entity.vy = vy;
      entity.spin = spin;
    }
  }
}

export function stepperOf(api: object): Stepper {
  const stepper = servicesOf(api).cache(Stepper, () => new Stepper(api));
  stepper.use(setupOf(api));
  return stepper;
}
