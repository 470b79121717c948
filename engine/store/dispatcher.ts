import { invalid } from "../data/describe.ts";
import { isFields } from "../data/kinds.ts";
import type { Api, Path, StoreEvent } from "./contract.ts";
import { checkTypeName, toEntity } from "./entity.ts";
import { blame } from "./failure.ts";
import { parsePath, setAt } from "./path.ts";
import type { Route } from "./route.ts";
import type { Audience, Rules } from "./rules.ts";
import type { Snapshots } from "./snapshots.ts";
import { createSystemState } from "./system-state.ts";
import { PRESENT, type AnyEntity, type Slot } from "./table.ts";
import type { World } from "./world.ts";

/** Writes `{ id, path, value }` in any game. The inspector sends it, so that recordings hold its edits. */
export const EDIT = "escapement/edit";

/** Takes one event to its entities and then to the systems, and runs the lifecycle. */
export class Dispatcher {
  /** While the inspector is open: says whose work the time since the last call was. */
  lap: ((owner: string | number | undefined) => void) | undefined;
  readonly #world: World;
  readonly #rules: Rules;
  readonly #snapshots: Snapshots;
  readonly #api: Api;
  readonly #state: object;
  /** A system's `destroy` may itself delete the entity that is going. */
  readonly #leaving: Slot[] = [];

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

  created(slot: Slot): void {
    if (slot.flags & PRESENT) this.#announce("create", slot, slot.id, slot.id);
  }

  remove(id: string): void {
    const slot = this.#world.directory.find(id);
    if (!slot || this.#leaving.includes(slot)) return;
    this.#leaving.push(slot);
    try {
      this.#announce("destroy", slot, id, id);
    } finally {
      this.#leaving.pop();
    }
    this.#world.remove(slot);
    this.#snapshots.forgetLast();
  }

  #morph(payload: unknown): void {
    if (!isFields(payload) || typeof payload.id !== "string") {
      throw invalid("Its payload must be { id, type }", payload, "Give the id as a string.");
    }
    const { id, type } = payload;
    checkTypeName(type, `entity "${id}"`);
    const slot = this.#world.directory.find(id);
    if (slot) this.#announce("morph", this.#world.morph(slot, type), type, payload);
  }

  #edit(payload: unknown): void {
    const { id, path, value } = payload as { id: string; path: Path; value: unknown };
    const slot = this.#world.directory.find(id);
    if (slot) setAt(this.#world.writer.take(slot), parsePath(path), value);
  }

  #announce(name: string, slot: Slot, toEntity: unknown, toSystems: unknown): void {
    const audience = this.#rules.audience(name);
    if (!audience) return;
    audience.routes.get(slot.table)?.toOne(slot, this.#world.writer, toEntity, this.#api);
    this.#runSystems(audience, name, toSystems);
  }

  #broadcast(type: string, payload: unknown): void {
    const colon = type.lastIndexOf(":");
    const name = type.slice(colon + 1);
    const audience = this.#rules.audience(name);
    if (!audience) return;
    this.lap?.(undefined);
    if (colon >= 0) this.#toScope(type.slice(0, colon), audience, payload);
    else for (const route of audience.routes.values()) this.#toTable(route, payload);
    this.#runSystems(audience, name, payload);
  }

  #toScope(scope: string, { routes }: Audience, payload: unknown): void {
    const { directory, writer } = this.#world;
    const hash = scope.indexOf("#");
    if (hash < 0) {
      const table = directory.findTable(scope);
      return this.#toTable(table && routes.get(table), payload);
    }
    const slot = directory.find(scope.slice(hash + 1));
    if (slot && (hash === 0 || slot.table.type === scope.slice(0, hash))) {
      routes.get(slot.table)?.toOne(slot, writer, payload, this.#api);
      this.lap?.(slot.table.type);
    }
  }

  #toTable(route: Route | undefined, payload: unknown): void {
    route?.toAll(this.#world.writer, payload, this.#api);
    this.lap?.(route?.table.type);
  }

  #runSystems({ systems }: Audience, name: string, payload: unknown): void {
    for (const { index, handler } of systems) {
      try {
        this.lap?.(undefined);
        handler(this.#state, payload, this.#api);
        this.lap?.(index);
      } catch (error) {
        throw blame(`the "${name}" handler of system ${index}`, error);
      }
    }
  }
}
