import {
  after,
  checkDeterminism,
  collisionSystem,
  createTimeline,
  load,
  motion,
  save,
  sealed,
  teleport,
  timers,
  tween,
  tweens,
} from "escapement";
import { expect, test } from "vitest";
import { forBothWriters, runner, thrownBy } from "../support/writers.js";

forBothWriters("a sealed type", (make, writes) => {
  /** 300 entities are enough to earn generated code. */
  function gameOf(count, types = {}, fields = {}) {
    const bullet = (i) => [`b${i}`, { type: "bullet", x: i, y: 0, vx: 1, vy: 0, ...fields }];
    return {
      mode: "batched",
      writes,
      types: { bullet: [sealed, motion, runner], loose: runner, ...types },
      entities: Object.fromEntries(Array.from({ length: count }, (_, i) => bullet(i))),
    };
  }
  function warm(game) {
    const store = make(game);
    for (let i = 0; i < 3; i++) store.update(1);
    return store;
  }
  const run = (store, work, id = "b0") => (store.notify(`#${id}:run`, work), store.update());

  test.each([1, 300])("refuses to gain or lose a field, and names it (%i entities)", (count) => {
    const store = warm(gameOf(count));
    const before = store.hash();
    expect(() => run(store, (e) => ((e.x = 9), (e.hp = 1)))).toThrow(/cannot gain the field "hp"/);
    expect(() => run(store, (e) => delete e.vy)).toThrow(/cannot lose the field "vy"/);
    expect(() => run(store, (e) => (e.id = "other"))).toThrow(/id/);
    expect(() => run(store, (e) => (e.type = "loose"))).toThrow(/morph/);
    expect(store.hash()).toBe(before);
    expect(() => run(store, (e) => (e.hp = 1))).toThrow(/"hp"/);
  });

  test("has the hashes of a type that is not sealed, whatever its fields come to hold", () => {
    const stores = [warm(gameOf(300)), warm(gameOf(300, { bullet: [motion, runner] }))];
    for (const value of [-0, 0, NaN, "text", undefined, [1], { a: 1 }, 3]) {
      for (const store of stores) run(store, (e) => (e.y = value));
      expect(stores[0].getEntity("b0").y).toEqual(value);
      expect(stores[0].hash()).toBe(stores[1].hash());
    }
  });

  test("gains fields in its create, and inside a nested value", () => {
    const bullet = [sealed, runner, { create: (e) => (e.bag = {}) }];
    const store = warm(gameOf(300, { bullet }));
    store.notify("add", { id: "late", type: "bullet" });
    run(store, (e) => (e.bag.key = 1), "late");
    expect(store.getEntity("late")).toEqual({ id: "late", type: "bullet", bag: { key: 1 } });
    expect(() => run(store, (e) => (e.more = 1), "late")).toThrow(/"more"/);
  });

  test("morphs into a type that may gain fields, and back", () => {
    const store = warm(gameOf(300));
    store.notify("morph", { id: "b0", type: "loose" });
    run(store, (e) => (e.hp = 1));
    store.notify("morph", { id: "b0", type: "bullet" });
    store.update(1);
    expect(store.getEntity("b0")).toMatchObject({ type: "bullet", hp: 1, x: 4 });
    expect(() => run(store, (e) => delete e.hp)).toThrow(/"hp"/);
  });

  test("is still sealed after a seek and a load, and not once its type is swapped", () => {
    const store = warm(gameOf(300));
    const timeline = createTimeline(store);
    const [file, hash] = [save(store), store.hash()];
    store.notify("remove", "b0");
    store.update(1);
    timeline.seek(3);
    const fresh = make(gameOf(0));
    load(fresh, file);
    for (const each of [store, fresh]) {
      expect(each.hash()).toBe(hash);
      expect(() => run(each, (e) => (e.hp = 1))).toThrow(/"hp"/);
    }
    fresh.setType("bullet", runner);
    run(fresh, (e) => (e.hp = 1));
    expect({ ...fresh.getEntity("b0") }.hp).toBe(1);
  });

  test("is told what to declare for a part of the kit, and then runs it", () => {
    const bullet = [sealed, motion, runner, timers, tweens];
    const starts = {
      tweens: (e) => tween(e, { to: { y: 5 }, duration: 1 }),
      timers: (e) => after(e, 1, "ring"),
      teleports: (e) => teleport(e, { x: 0, y: 0 }),
    };
    for (const [field, start] of Object.entries(starts)) {
      const { message } = thrownBy(() => run(warm(gameOf(1, { bullet })), start));
      expect(message).toContain(`as in ${field}: undefined`);
      const store = warm(gameOf(1, { bullet }, { [field]: undefined }));
      run(store, start);
      expect(store.getEntity("b0")[field]).toBeDefined();
      store.update(2);
    }
  });

  test("collides, and is deterministic", () => {
    const declared = { lastX: undefined, lastY: undefined, touching: undefined, grounded: false };
    const game = gameOf(1, {}, { collider: "body", radius: 1, vx: 100, ...declared });
    game.entities.wall = { type: "wall", collider: "wall", x: 20, y: 0, width: 10, height: 50 };
    game.systems = [collisionSystem()];
    const store = make(game);
    for (let i = 0; i < 30; i++) store.update(1 / 60);
    expect(store.getEntity("b0").x).toBeCloseTo(14);
    expect(() => checkDeterminism(make(game), { ticks: 30 })).not.toThrow();
  });
});
