import { copy } from "../data/copy.ts";
import { checkFunction } from "../data/describe.ts";
import { PAYLOAD } from "../data/refusal.ts";
import type { StoreEvent, StoreOptions } from "./contract.ts";
import { createStore } from "./create-store.ts";
import { copyEvent } from "./intake/event.ts";
import type { Unchecked } from "./schema.ts";

/**
 * For unit tests: runs one handler on a copy of an entity, and gives that copy and the events that
 * were sent. `world` gives the handler's `api` other entities to read, and a seed.
 */
export function trigger<E extends object, P = undefined>(
  entity: E,
  handler: ((entity: E, payload: P, api: Unchecked) => unknown) | undefined,
  payload?: P,
  world: Pick<StoreOptions, "entities" | "seed"> = {},
): { entity: E; events: StoreEvent[] } {
  checkFunction("The handler to trigger", handler);
  const result = { entity: copy(entity, "entity", PAYLOAD), events: [] as StoreEvent[] };
  let hasBegun = false;
  const store = createStore({
    ...world,
    writes: "in-place",
    systems: [
      {
        trigger(_, given, api) {
          hasBegun = true;
          handler!(result.entity, given, api);
        },
      },
    ],
    middlewares: [
      () => (next) => (event) => {
        if (!hasBegun) return next(event);
        result.events.push(copyEvent(event));
        return event;
      },
    ],
  });
  try {
    store.notify("trigger", payload);
  } catch (error) {
    throw (error as Error).cause ?? error;
  }
  return result;
}
