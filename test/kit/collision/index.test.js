// The spatial index is a cache, so nothing that a store has been through may show in a result.
import {
  collisionSystem,
  createStore,
  createTimeline,
  load,
  motion,
  overlapping,
  raycast,
  save,
} from "escapement";
import { expect, test } from "vitest";
import { forBothWriters } from "../../support/writers.js";
import { randomFrom } from "./scenes.js";
import { body, wall } from "./stage.js";

const ROLES = ["wall", "sensor", "body", "lift", "ledge", undefined];

function look(entity, api) {
  const from = { x: api.random() * 300, y: api.random() * 300 };
  entity.seen = [
    overlapping(api, { ...from, radius: 70 }).join(),
    raycast(api, from, { x: 150, y: 150 })?.id,
  ];
}

const thing = {
  edit(entity, change, api) {
    look(entity, api);
    Object.assign(entity, change);
    look(entity, api);
  },
  fail(entity, _, api) {
    entity.x += 50;
    look(entity, api);
    throw new Error("on purpose");
  },
};
const failing = { update: (state) => state.bomb && JSON.parse("{") };
const rules = {
  mode: "batched",
  types: { wall: thing, mover: [thing, motion, { update: (e, _, api) => look(e, api) }] },
};

forBothWriters("the collision index", (make) => {
  test.each([0, 1, 2, 3])(
    "after edits, seeks and failed ticks, a fresh store agrees (seed %i)",
    (seed) => {
      const random = randomFrom(seed);
      const pick = (items) => items[Math.floor(random(0, items.length))];
      const systems = [collisionSystem(), failing];
      const some = () => ({
        ...(random() < 0.7
          ? wall(0, 0, 40, 20)
          : body(0, 0, { vx: random(-99, 99), gravity: 300, mass: 1 })),
        x: random(0, 300),
        y: random(0, 300),
        collider: pick(ROLES),
      });
      const ids = Array.from({ length: 25 }, (_, i) => `e${i}`);
      const store = make({
        ...rules,
        systems,
        entities: Object.fromEntries(ids.map((id) => [id, some()])),
      });
      const timeline = createTimeline(store);
      for (let step = 0; step < 80; step++) {
        const id = pick(ids);
        if (random() < 0.1) timeline.seek(Math.max(timeline.first, store.tick - 3));
        if (random() < 0.2) {
          store.notify(...pick([[`#${id}:fail`], ["add", { id: "bomb", type: "bomb" }]]));
          try {
            store.update(1 / 30);
          } catch {
            // The event that made the tick fail may still wait.
            store.notify("remove", "bomb");
            store.update();
          }
        }
        const fresh = createStore({ ...rules, systems });
        load(fresh, save(store));
        const event = pick([
          [`#${id}:edit`, { x: random(0, 300) }],
          [`#${id}:edit`, { collider: pick(ROLES), width: random(5, 90) }],
          ["morph", { id, type: "other" }],
          store.getEntity(id) ? ["remove", id] : ["add", { id, ...some() }],
        ]);
        for (const each of [store, fresh]) {
          each.notify(...event);
          each.update(1 / 30);
        }
        expect(store.getState()).toEqual(fresh.getState());
      }
    },
  );

  test("a query sees what a handler moved earlier in the update, also after another query", () => {
    const found = [];
    function update({ door }, _, api) {
      for (const x of [100, 200]) {
        door.x = x;
        found.push(overlapping(api, { x, y: 0 }), overlapping(api, { x: x - 100, y: 0 }));
      }
    }
    make({ systems: [collisionSystem(), { update }], entities: { door: wall(0, 0, 9, 9) } }).update(
      1,
    );
    expect(found).toEqual([["door"], [], ["door"], []]);
  });
});
