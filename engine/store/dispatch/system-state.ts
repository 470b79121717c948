import { copy } from "../../data/copy.ts";
import { toEntity } from "../state/entity.ts";
import type { AnyEntity } from "../state/table.ts";
import type { World } from "../state/world.ts";

/** Reads as true on a system's state, and on nothing else. */
export const IS_LIVE = Symbol.for("escapement.live");

interface Lifecycle {
  add(entity: AnyEntity): void;
  remove(id: string): void;
}

/** The record that systems get. It notes which entities were taken; they themselves stay plain. */
export function createSystemState(
  { index, writer }: World,
  lifecycle: Lifecycle,
  isRunning: () => boolean,
): object {
  function checkRunning(): void {
    if (isRunning()) return;
    throw new Error("A system's state is good only during its update. Use store.getState().");
  }

  function take(id: string): AnyEntity | undefined {
    checkRunning();
    const handle = index.find(id);
    return handle && writer.take(handle);
  }

  function put(id: string, value: unknown): void {
    const live = take(id);
    if (live && live === value) return;
    const entity = toEntity(value, id);
    if (!live) return lifecycle.add(entity);
    if (entity.type !== live.type) {
      throw new TypeError(
        `Cannot assign a "${entity.type}" to "${id}": that id exists, as a "${live.type}". Send a "morph" event, or delete it first.`,
      );
    }
    const fields = copy(entity, id);
    const { sealing } = index.find(id)!.table;
    if (sealing) sealing.check(id, Object.keys(fields).sort(), Object.keys(live).sort());
    else for (const field of Object.keys(live)) delete live[field];
    for (const [field, value] of Object.entries(fields)) {
      if (!sealing || (field !== "id" && field !== "type")) live[field] = value;
    }
  }

  const exists = (id: string | symbol): id is string =>
    typeof id === "string" && index.find(id) !== undefined;

  return new Proxy(
    {},
    {
      get: (_, id) => (typeof id === "string" ? take(id) : id === IS_LIVE || undefined),
      has: (_, id) => exists(id),
      ownKeys: () => index.handles().map((handle) => handle.id),
      // A getter, so that listing the ids takes no entity.
      getOwnPropertyDescriptor: (_, id) =>
        exists(id) ? { enumerable: true, configurable: true, get: () => take(id) } : undefined,
      set(_, id, value) {
        put(id as string, value);
        return true;
      },
      deleteProperty(_, id) {
        checkRunning();
        if (exists(id)) lifecycle.remove(id);
        return true;
      },
      defineProperty: () => false,
      preventExtensions: () => false,
      setPrototypeOf: () => false,
    },
  );
}
