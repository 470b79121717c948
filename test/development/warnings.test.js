import {
  after,
  attachmentSystem,
  cameraSystem,
  collisionSystem,
  controls,
  createStore,
  inputSystem,
  timers,
  tween,
  tweens,
} from "escapement";
import { expect, test } from "vitest";
import { watchGame } from "../../engine/browser/warnings.ts";
import { bots, playBot } from "../games/bots.js";
import { bundle } from "../support/sizes.js";
import { useWarnings } from "../support/warnings.js";

const warnings = useWarnings();

/** Plays a hero for 15 seconds. With `views` it also watches as `startGame` does. */
function play({ hero = {}, fields, entities, systems, send, views, input }) {
  const store = createStore({
    mode: "batched",
    types: { hero },
    entities: { ann: { type: "hero", x: 0, y: 0, ...fields }, ...entities },
    systems,
  });
  const byType = new Map(views?.map((type) => [type, {}]));
  if (views) watchGame(store, () => byType, input && { 1: input });
  for (let i = 0; i < 900; i++) {
    if (send) store.notify(...send);
    store.update(1 / 60);
  }
}

const slides = { create: (e) => tween(e, { to: { x: 1 }, duration: 100 }), update() {} };
const waits = { create: (e) => after(e, 100, "ring") };
const reads = (name) => ({ update: (_, __, api) => controls(api).held(name) });
const camera = (follow) => ({ eye: { type: "camera", x: 0, y: 0, follow } });
const filming = cameraSystem({ width: 8, height: 6 });
const solid = { collider: "body", radius: 1 };
const hat = { hat: { type: "hat", parent: { id: "ann" } } };
const keys = { systems: [inputSystem], views: [], input: { jump: "Space" } };

test.each([
  [/"ann" has a tween.*Add tweens.*"hero"/, { hero: slides }],
  [/"ann" has a timer.*Add timers.*"hero"/, { hero: waits }],
  [/"ann" has a collider.*collisionSystem\(\)/, { fields: solid }],
  [/"hat" has a parent.*attachmentSystem/, { entities: hat }],
  [/"eye" has a follow.*cameraSystem/, { entities: camera("ann") }],
  [/"eye" follows "anne".*Did you mean "ann"/, { entities: camera("anne"), systems: [filming] }],
  [/"ann".*controls.*Add inputSystem/, { hero: reads("jump") }],
  [/"ann".*"jmup".*not bound.*Did you mean "jump"/, { hero: reads("jmup"), ...keys }],
  [/view for "heor".*Did you mean "hero"/, { views: ["heor"] }],
  [/view for "ghost"/, { views: ["hero", "ghost"] }],
  [/"ann" has NaN as its y/, { views: ["hero"], hero: { update: (e) => (e.y += e.vy) } }],
  [/"ann".*handler "udpate".*Did you mean "update"/, { hero: { udpate() {} } }],
  [/handler "onCollisionEnter".*"collisionEnter"/, { hero: { onCollisionEnter() {} } }],
  [/event "#ann:hti".*Did you mean "hit"/, { hero: { hit() {} }, send: ["#ann:hti"] }],
  [/event "remvoe".*Did you mean "remove"/, { send: ["remvoe", "ann"] }],
  [/type "herro".*Did you mean "hero"/, { hero: { hit() {} }, send: ["herro:hit"] }],
])("one warning says %s", (message, game) => {
  play(game);
  expect(warnings()).toEqual([expect.stringMatching(message)]);
});

test.each([
  ["has the behaviours", { hero: [slides, waits, tweens, timers] }],
  ["runs a behaviour itself", { hero: [slides, { update: (...all) => tweens.update(...all) }] }],
  [
    "has the systems",
    {
      fields: solid,
      entities: { ...hat, ...camera("ann") },
      systems: [collisionSystem(), attachmentSystem, filming],
    },
  ],
  [
    "removes what the camera follows",
    {
      hero: { update: (e, _, api) => api.tick === 5 && api.notify("remove", e.id) },
      entities: camera("ann"),
      systems: [filming],
    },
  ],
  ["has its own use for the kit's names", { fields: { parent: "Bo", collider: 3, timers: [1] } }],
  ["reads a bound action that nobody presses", { hero: reads("jump"), ...keys }],
  [
    "has names that are siblings",
    { hero: { move() {}, moveX() {}, updated() {} }, send: ["moved"] },
  ],
])("a game that %s gets no warning", (_, game) => {
  play(game);
  expect(warnings()).toEqual([]);
});

test.each(Object.keys(bots))("%s gets no warning", (name) => {
  playBot(name, { ticks: 400 });
  expect(warnings()).toEqual([]);
});

test("a production build holds no warning", async () => {
  for (const entry of ["", "browser"]) {
    expect((await bundle("*", entry)).code).not.toMatch(/Did you mean|no system acts|is not bound/);
  }
});
