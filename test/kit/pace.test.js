import {
  after,
  attachmentSystem,
  collisionSystem,
  createStore,
  createTimeline,
  load,
  motion,
  paceOf,
  pausable,
  save,
  sceneSystem,
  scopeOf,
  switchScene,
  timers,
} from "escapement";
import { expect, test } from "vitest";
import { stage } from "../support/kit.js";
import { forBothWriters } from "../support/writers.js";

const ageing = { update: (each, dt) => (each.age += dt) };

forBothWriters("a pausable game", (make) => {
  const counting = { update: (state, dt) => (state.menu.counted += dt) };
  const game = {
    mode: "batched",
    types: {
      ball: [
        motion,
        timers,
        { create: (ball) => after(ball, 2, "ring"), ring: (ball) => ball.rings++ },
      ],
      menu: ageing,
    },
    systems: [collisionSystem(), counting],
    entities: {
      ball: { type: "ball", x: 0, y: 0, vx: 1, vy: 0, rings: 0 },
      menu: { type: "menu", age: 0, counted: 0 },
    },
  };
  function after1(store, ...event) {
    if (event.length > 0) store.notify(...event);
    store.update(1);
    const { ball, menu } = store.getState();
    return [ball.x, ball.rings, menu.age, menu.counted];
  }

  test("stops and slows its types and systems from that very tick, while the rest runs and events arrive", () => {
    const store = make(pausable(game, { except: ["menu"] }));
    const timeline = createTimeline(store);
    expect(after1(store)).toEqual([1, 0, 1, 1]);
    expect(after1(store, "pause")).toEqual([1, 0, 2, 1]);
    expect(after1(store, "ring")).toEqual([1, 1, 3, 1]);
    expect(after1(store, "slow", { speed: 0.5 })).toEqual([1, 1, 4, 1]);
    const loaded = make(pausable(game, { except: ["menu"] }));
    load(loaded, save(store));
    expect(paceOf(loaded)).toEqual({ paused: true, speed: 0.5 });
    expect(after1(loaded, "resume")).toEqual([1.5, 1, 5, 1.5]);
    timeline.seek(1);
    expect(after1(store)).toEqual([2, 1, 2, 2]);
  });

  test("may have several parts, and refuses what it does not know", () => {
    const store = make(
      pausable(pausable(game, { only: ["ball"] }), { only: [counting], part: "clock" }),
    );
    expect(after1(store, "pause", "clock")).toEqual([1, 0, 1, 0]);
    store.notify("#menu:pause");
    store.notify("ball:slow", 2);
    expect(after1(store, "slow", { speed: 2 })).toEqual([3, 1, 2, 0]);
    expect(() => after1(store, "slow", { speed: -1 })).toThrow(/A speed must be/);
    expect(() => pausable(game, { except: ["meun"] })).toThrow(/"ball", "menu"/);
  });
});

test("a scene gets its data half way through a fade, even in a pause or after a load", () => {
  const scenes = { hall: () => [], yard: (_, door) => [{ id: "hero", type: "hero", door }] };
  const game = pausable({
    mode: "batched",
    systems: [sceneSystem(scenes)],
    entities: { scene: { type: "scene", name: "hall" } },
  });
  const first = createStore(game);
  first.notify("pause");
  switchScene(first, "yard", { data: "north", fade: 1 });
  switchScene(first, "hall");
  first.update(0.5);
  const store = createStore(game);
  load(store, save(first));
  const seen = [0, 0.5, 0.5, 0.5].map((dt) => {
    store.update(dt);
    const { scene, hero } = store.getState();
    return [scene.name, scene.passage?.cover, hero?.door];
  });
  expect(seen).toEqual([
    ["hall", 0.5, undefined],
    ["yard", 1, "north"],
    ["yard", 0.5, "north"],
    ["yard", undefined, "north"],
  ]);
  switchScene(store, "yard", { data: "south" });
  store.update();
  expect([store.getEntity("hero").door, store.getEntity("scene"), paceOf(store).paused]).toEqual([
    "south",
    { id: "scene", type: "scene", name: "yard" },
    true,
  ]);
});

test("an event's scope names its entity and its type", () => {
  expect(["hit", "bat:hit", "#a:b#c:hit", "bat#boss:hit"].map((type) => scopeOf({ type }))).toEqual(
    [{}, { type: "bat" }, { id: "a:b#c" }, { type: "bat", id: "boss" }],
  );
});

test("an attachment takes the looks that it asks for, and a flip mirrors its offset", () => {
  const parent = { id: "hero", x: 10, y: 1, rotation: 0.5 };
  const entities = {
    hero: { x: 100, y: 0, scale: 2, scaleX: -1, alpha: 0.5, visible: false },
    all: { parent: { ...parent, inherits: ["scale", "flip", "alpha", "visible"] } },
    flipped: { parent: { ...parent, inherits: ["flip"] } },
    plain: { parent },
  };
  const { run, get } = stage({}, entities, { systems: [attachmentSystem] });
  run();
  expect(get("all")).toMatchObject({
    x: 80,
    y: 2,
    rotation: -0.5,
    scale: 2,
    scaleX: -1,
    alpha: 0.5,
    visible: false,
  });
  expect([get("flipped").x, get("flipped").scale, get("plain").x, get("plain").scaleX]).toEqual([
    90,
    undefined,
    110,
    undefined,
  ]);
});
