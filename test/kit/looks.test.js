import {
  animated,
  attachmentSystem,
  cameraSystem,
  collisionSystem,
  createStore,
  inputSystem,
  readSheet,
  sceneSystem,
  teleport,
} from "escapement";
import { expect, test } from "vitest";
import { stage } from "../support/kit.js";

const frame = (duration) => ({ frame: { x: 0, y: 0, w: 8, h: 8 }, duration });
const aseprite = (...frameTags) =>
  readSheet({ frames: { a: frame(100), b: frame(200), c: frame(100) }, meta: { frameTags } });
const tag = (rest) => ({ name: "run", from: 0, to: 2, ...rest });

test.each([
  [{ direction: "forward" }, "11201120"],
  [{ direction: "reverse" }, "11021102"],
  [{ direction: "pingpong" }, "11211011"],
  [{ direction: "pingpong", repeat: "2" }, "112110!00"],
  [{ repeat: "1" }, "112!22222"],
])("an Aseprite tag with %o shows its frames for their durations", (rest, expected) => {
  const { run, get } = stage(animated(aseprite(tag(rest))), { a: { animation: "run" } });
  const shown = Array.from({ length: 8 }, () => (run().length ? "!" : "") + get("a").frame);
  expect(shown.join("")).toBe(expected);
});

test("TexturePacker's animations are listed, or else found by name, in numeric order", () => {
  const frames = ["run_10.png", "run_2.png", "idle.png"].map((filename) => ({
    filename,
    ...frame(),
  }));
  const listsOf = (json) =>
    Object.fromEntries([...readSheet(json).animations].map(([name, a]) => [name, a.frames]));
  expect(listsOf({ frames })).toEqual({ run: [1, 0], idle: [2] });
  expect(listsOf({ frames, animations: { blink: ["idle.png", "run_2.png"] } })).toEqual({
    blink: [2, 1],
  });
});

test("another animation starts from its first frame, and one that is once ends", () => {
  const sheet = aseprite(tag(), tag({ name: "die", from: 1 }));
  const { run, get, edit } = stage(animated(sheet, { once: ["die"] }), { a: { animation: "run" } });
  run(3);
  edit("a", (a) => (a.animation = "die"));
  expect([run(), get("a").frame, run(9), get("a").frame]).toEqual([[], 1, ["#a:animationEnd"], 2]);
  edit("a", (a) => (a.animation = "fly"));
  expect(run).toThrow(/"a" has "fly" as its animation.*"run", "die"/);
});

test.each([
  ["{}", /parsed JSON/],
  [{ frames: { a: {} } }, /Frame "a" needs/],
  [{ frames: [frame()], meta: { frameTags: [tag()] } }, /Tag "run" must span frames from 0 to 0/],
  [{ frames: { a: frame() }, animations: { run: ["b"] } }, /"run" must list frames among "a".*"b"/],
])("the sheet %j is refused", (json, message) => {
  expect(() => readSheet(json)).toThrow(message);
});

test("a rider follows its parents in the same tick, turns with them, and goes with them", () => {
  const entities = {
    tip: { parent: { id: "arm", x: 1 } },
    arm: { parent: { id: "body", x: 10, rotation: Math.PI / 2 } },
    body: { x: 5, y: 5, rotation: Math.PI / 2 },
  };
  const { run, get, store, edit } = stage([], entities, { systems: [attachmentSystem] });
  run();
  expect(get("tip")).toMatchObject({ x: expect.closeTo(4), y: expect.closeTo(15) });
  store.notify("remove", "body");
  run();
  expect(store.getState()).toEqual({});
  store.notify("add", { id: "loop", type: "thing", parent: { id: "loop" } });
  edit("loop", () => {});
  expect(run).toThrow(/"loop" has "loop" as its parent/);
});

test("a camera follows with smoothing, stays in bounds at its zoom, and shakes itself to rest", () => {
  const camera = {
    type: "camera",
    x: 500,
    y: 500,
    follow: "hero",
    smoothing: 1,
    zoom: 2,
    shake: 10,
    bounds: { width: 1000, height: 1000 },
  };
  const { run, get } = stage(
    [],
    { hero: { x: 600, y: -900 }, camera },
    { systems: [cameraSystem({ width: 400, height: 200 })] },
  );
  run();
  expect(Math.abs(get("camera").shakeX)).toBeGreaterThan(0);
  run(9);
  expect(get("camera")).toMatchObject({ x: expect.closeTo(600 - 100 / Math.E), y: 50 });
  run(200);
  expect(get("camera")).toMatchObject({ x: 600, shake: 0, shakeX: 0, shakeY: 0 });
});

test("a switch of scene leaves nothing behind, not even what was on its way", () => {
  const scenes = {
    level: () => [{ id: "hero", type: "bomb" }],
    over: () => [{ id: "hero", type: "ghost" }],
  };
  const bomb = {
    destroy: (_, __, api) => api.notify("add", { type: "smoke" }),
    fuse: (_, left, api) =>
      left > 0 ? api.notify("fuse", left - 1) : api.notify("add", { type: "smoke" }),
  };
  const store = createStore({
    mode: "batched",
    types: { bomb },
    systems: [inputSystem, sceneSystem(scenes, { keep: ["score"] })],
    entities: { scene: { type: "scene", name: "level" }, score: { type: "score" } },
  });
  expect(store.getEntity("hero").type).toBe("bomb");
  for (const event of [
    ["input", { name: "a", value: 1 }],
    ["scene", "level"],
    ["scene", "over"],
    ["fuse", 5],
  ])
    store.notify(...event);
  store.update();
  expect(Object.values(store.getState()).map(({ type }) => type)).toEqual([
    "ghost",
    "input",
    "scene",
    "score",
  ]);
  expect(store.getEntity("scene")).toEqual({ id: "scene", type: "scene", name: "over" });
  store.notify("scene", "credits");
  expect(store.update).toThrow(/"scene" has "credits".*"level", "over"/);
});

test("a switch of scene keeps local entities, and what the kept colliders touch", () => {
  const body = { collider: "sensor", x: 0, y: 0, radius: 1 };
  const scenes = { a: () => [{ id: "mat", type: "mat", ...body }], b: () => [] };
  const { store, run, get } = stage(
    [],
    {
      scene: { type: "scene", name: "a" },
      hero: body,
      pet: body,
      menu: { type: "menu", local: true },
    },
    { systems: [collisionSystem(), sceneSystem(scenes, { keep: ["thing"] })] },
  );
  run();
  store.notify("scene", "b");
  expect(run(2).filter((type) => type.includes("collision"))).toEqual([
    "#hero:collisionExit",
    "#pet:collisionExit",
  ]);
  expect(get("menu")).toBeDefined();
});

test("a camera with no smoothing jumps when what it follows does", () => {
  const { run, get, edit } = stage(
    [],
    { hero: { x: 0, y: 0 }, camera: { type: "camera", x: 0, y: 0, follow: "hero" } },
    { systems: [cameraSystem({ width: 400, height: 200 })] },
  );
  edit("hero", (hero) => teleport(hero, { x: 900, y: 0 }));
  run();
  expect(get("camera")).toMatchObject({ x: 900, teleports: 1 });
});

test("an unknown animation in once is refused", () => {
  expect(() => animated(aseprite(tag()), { once: ["rnu"] })).toThrow(/"run".*"rnu"/);
});
