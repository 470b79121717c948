import { createStore } from "escapement";
import { runner } from "./writers.js";

/** A store whose entities are all of one type, unless they say otherwise. */
export function stage(behaviours, entities, options = {}) {
  const store = createStore({
    mode: "batched",
    types: { thing: [runner, behaviours] },
    entities: Object.fromEntries(
      Object.entries(entities).map(([id, e]) => [id, { type: "thing", ...e }]),
    ),
    ...options,
  });
  /** Runs ticks, and returns the events other than `update` as `type`s. */
  function run(ticks = 1, dt = 0.1) {
    const events = Array.from({ length: ticks }, () => store.update(dt)).flat();
    return events.map(({ type }) => type).filter((type) => type !== "update");
  }
  const edit = (id, work) => (store.notify(`#${id}:run`, work), store.update());
  return { store, run, edit, get: store.getEntity };
}
