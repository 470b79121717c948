import { invalid } from "../../data/describe.ts";
import { DEVELOPMENT } from "../../data/development.ts";
import { isFields } from "../../data/kinds.ts";
import type { Api, StoreEvent } from "../contract.ts";
import { checkTypeName, toEntity } from "../state/entity.ts";
import { blame } from "./failure.ts";
import { parsePath, setAt, type Path } from "../../data/path.ts";
import type { Route } from "./route.ts";
import type { Recipients, Rules } from "./rules.ts";
import type { Snapshots } from "../state/snapshots.ts";
import { createSystemState } from "./system-state.ts";
import { PRESENT, Table, type AnyEntity, type EntityHandle } from "../state/table.ts";
import type { World } from "../state/world.ts";

/** Writes `{ id, path, value }` in any game. The inspector sends it, so that recordings hold its edits. */
export const EDIT = "escapement/edit";

const COLON = 0x3a;
const HASH = 0x23;

/** Is told whose work the time since its last call was: a type's, a system's (by index) or nobody's. */
export type Profiler = (owner: string | number | undefined) => void;

/** Takes one event to its entities and then to the systems, and runs the lifecycle. */
export class Dispatcher {
  /** Set while the inspector is open. */
  lap: Profiler | undefined;
  readonly #world: World;
  readonly #rules: Rules;
  readonly #snapshots: Snapshots;
  readonly #api: Api;
  readonly #state: object;
  /** A system's `destroy` may itself delete the entity that is going. */
  readonly #leaving: EntityHandle[] = [];
  #lastName = "update";
  /** Whose handler ran last, in development. A number is the index of a system. */
  #caller: EntityHandle | Table | number | undefined;

  constructor(
    world: World,
    rules: Rules,
    snapshots: Snapshots,
    api: Api,
    isRunning: () => boolean,
  ) {
    this.#world = world;
    this.#rules = rules;
    this.#snapshots = snapshots;
    this.#api = api;
    this.#state = createSystemState(world, this, isRunning);
  }

  deliver({ type, payload }: StoreEvent): void {
    switch (type) {
      case "add":
        if (!isFields(payload)) {
          throw invalid("Its payload must be an entity", payload, 'Write { type: "…" }.');
        }
        return this.add(toEntity(payload, payload.id ?? this.#world.nextId()));
      case "remove":
        if (typeof payload !== "string") {
          throw invalid("Its payload must be an id", payload, "Send entity.id.");
        }
        return this.remove(payload);
      case "morph":
        return this.#morph(payload);
      case EDIT:
        return this.#edit(payload);
      default:
        return this.#broadcast(type, payload);
    }
  }

  add(entity: AnyEntity): void {
    this.created(this.#world.add(entity));
  }

  created(handle: EntityHandle): void {
    if (handle.flags & PRESENT) this.#announce("create", handle, handle.id, handle.id);
    this.#world.noteCreated(handle);
  }

  remove(id: string): void {
    const handle = this.#world.index.find(id);
    if (!handle || this.#leaving.includes(handle)) return;
    this.#leaving.push(handle);
    try {
      this.#announce("destroy", handle, id, id);
    } finally {
      this.#leaving.pop();
    }
    this.#world.remove(handle);
    this.#snapshots.forgetLast();
  }

  describeCaller(): string {
    const caller = this.#caller;
    if (!DEVELOPMENT || caller === undefined) return "A handler";
    if (typeof caller === "number") return `System ${caller}`;
    if (!(caller instanceof Table)) return `Entity "${caller.id}" (type "${caller.type}")`;
    const first = `"${caller.handles()[0]?.id}"`;
    if (caller.size === 1) return `Entity ${first} (type "${caller.type}")`;
    return `An entity of type "${caller.type}", such as ${first},`;
  }

  #morph(payload: unknown): void {
    if (!isFields(payload) || typeof payload.id !== "string") {
      throw invalid("Its payload must be { id, type }", payload, "Give the id as a string.");
    }
    const { id, type } = payload;
    checkTypeName(type, `entity "${id}"`);
    const handle = this.#world.index.find(id);
    if (!handle) return;
    const morphed = this.#world.morph(handle, type);
    this.#announce("morph", morphed, type, payload);
    if (morphed !== handle) this.#world.noteCreated(morphed);
  }

  #edit(payload: unknown): void {
    const { id, path, value } = payload as { id: string; path: Path; value: unknown };
    const handle = this.#world.index.find(id);
    if (handle) setAt(this.#world.writer.take(handle), parsePath(path), value);
  }

  #announce(name: string, handle: EntityHandle, toEntity: unknown, toSystems: unknown): void {
    const recipients = this.#rules.recipientsOf(name);
    if (!recipients) return;
    if (DEVELOPMENT) this.#caller = handle;
    recipients.routes.get(handle.table)?.toOne(handle, this.#world.writer, toEntity, this.#api);
    this.#runSystems(recipients, name, toSystems);
  }

  #broadcast(type: string, payload: unknown): void {
    // Events of one name come in runs, and cutting the name out and hashing it is a good part of one's cost.
    let name = this.#lastName;
    let colon = type.length - name.length - 1;
    if (colon < 0 || type.charCodeAt(colon) !== COLON || !type.endsWith(name)) {
      colon = type.lastIndexOf(":");
      name = type.slice(colon + 1);
      this.#lastName = name;
    }
    const recipients = this.#rules.recipientsOf(name);
    if (!recipients) return;
    this.lap?.(undefined);
    if (colon >= 0) this.#toScope(type, colon, recipients, payload);
    else for (const route of recipients.routes.values()) this.#toTable(route, payload);
    this.#runSystems(recipients, name, payload);
  }

  #toScope(type: string, colon: number, { routes }: Recipients, payload: unknown): void {
    const { index, writer } = this.#world;
    const hash = type.charCodeAt(0) === HASH ? 0 : type.indexOf("#");
    if (hash < 0 || hash > colon) {
      const table = index.findTable(type.slice(0, colon));
      return this.#toTable(table && routes.get(table), payload);
    }
    const handle = index.find(type.slice(hash + 1, colon));
    if (handle && (hash === 0 || handle.table.type === type.slice(0, hash))) {
      if (DEVELOPMENT) this.#caller = handle;
      routes.get(handle.table)?.toOne(handle, writer, payload, this.#api);
      this.lap?.(handle.table.type);
    }
  }

  #toTable(route: Route | undefined, payload: unknown): void {
    if (DEVELOPMENT) this.#caller = route?.table;
    route?.toAll(this.#world.writer, payload, this.#api);
    this.lap?.(route?.table.type);
  }

  #runSystems({ systems }: Recipients, name: string, payload: unknown): void {
    for (const { index, handler } of systems) {
      try {
        this.lap?.(undefined);
        if (DEVELOPMENT) this.#caller = index;
        handler(this.#state, payload, this.#api);
        this.lap?.(index);
      } catch (error) {
        throw blame(`the "${name}" handler of system ${index}`, error);
      }
    }
  }
}
