import { createStore } from "escapement";
import { physicsSystem } from "escapement/physics";
import { runner } from "../support/writers.js";

export const GRAVITY = 1000;
export const falling = await physicsSystem({ gravity: { x: 0, y: GRAVITY } });
export const floating = await physicsSystem();

/** Its top is at 0. */
export const floor = { body: "fixed", x: 0, y: 20, width: 4000, height: 40 };
export const ball = (x, y, more) => ({ body: "dynamic", x, y, radius: 10, ...more });
export const crate = (x, y, more) => ({ body: "dynamic", x, y, width: 20, height: 20, ...more });

export function stage(entities, system = falling, options = {}) {
  const typed = Object.entries(entities).map(([id, entity]) => [id, { type: "thing", ...entity }]);
  const store = createStore({
    mode: "batched",
    types: { thing: runner },
    systems: [system],
    entities: Object.fromEntries(typed),
    ...options,
  });
  /** Returns the collision events. */
  function run(ticks = 1, before = () => {}) {
    const events = Array.from({ length: ticks }, () => (before(), store.update(1 / 60)));
    return events.flat().filter(({ type }) => type.includes("collision"));
  }
  const edit = (id, work) => store.notify(`#${id}:run`, work);
  return { store, run, edit, get: store.getEntity, api: store.getApi() };
}
