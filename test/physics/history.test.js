import RAPIER from "@dimforge/rapier2d-deterministic-compat";
import {
  checkDeterminism,
  createStore,
  createTimeline,
  load,
  record,
  replay,
  save,
} from "escapement";
import { afterEach, expect, test, vi } from "vitest";
import { createNetwork, expectAgreement } from "../support/network.js";
import { ball, floor, stage } from "./stage.js";
import { createYard, play } from "./yard.js";

const yard = await createYard();
const TICKS = 420;
const expected = play(createStore(yard), TICKS);
const LEDGER = "escapement/physics";

afterEach(() => vi.useRealTimers());

function yardAt(tick, options) {
  const store = createStore({ ...yard, ...options });
  while (store.tick < tick) store.update(1 / 60);
  return store;
}

test("the yard has hits, partings and a body that sleeps", () => {
  const store = yardAt(165);
  const { keeper, sleeper } = store.getState();
  expect([keeper.enters > 40, keeper.exits > 20, keeper.force > 0]).toEqual([true, true, true]);
  expect([sleeper.vx, sleeper.vy]).toEqual([0, 0]);
});

test("it passes checkDeterminism, which changes nothing", () => {
  const store = createStore(yard);
  checkDeterminism(store, { ticks: TICKS });
  expect(store.hash()).toBe(expected[TICKS]);
});

test("the draft writer gives the same hashes", () => {
  expect(expected).toMatchObject(play(createStore({ ...yard, writes: "draft" }), 200));
});

test("play goes on the same after a seek to any tick", () => {
  const store = createStore(yard);
  const timeline = createTimeline(store);
  play(store, TICKS);
  for (let tick = TICKS - 3; tick >= 0; tick--) {
    timeline.seek(tick);
    expect(expected).toMatchObject(play(store, 2));
  }
});

test.each([0, 1, 21, 133, 171, 300])(
  "a save from tick %d goes on the same in a fresh store",
  (tick) => {
    const store = createStore(yard);
    load(store, save(yardAt(tick)));
    expect(expected).toMatchObject(play(store, 100));
  },
);

test("a load of another branch, at the same tick, goes on as that branch", () => {
  const [store, other] = [yardAt(102), yardAt(102)];
  other.notify("shoot", 500);
  play(store, 5);
  play(other, 5);
  load(store, save(other));
  expect(play(store, 60)).toEqual(play(other, 60));
  expect(store.hash()).not.toBe(expected[167]);
});

test("a recording replays", () => {
  const store = yardAt(33);
  const recorder = record(store);
  store.notify("shoot", 450);
  play(store, 200);
  const other = createStore(yard);
  replay(other, recorder.stop());
  expect(other.hash()).toBe(store.hash());
});

test("a handler that throws after the step leaves no trace", () => {
  let isFailing = false;
  const spoiler = { update: () => isFailing && JSON.parse("{") };
  const store = createStore({ ...yard, systems: [...yard.systems, spoiler] });
  while (store.tick < 200) {
    isFailing = true;
    expect(() => store.update(1 / 30)).toThrow("JSON");
    isFailing = false;
    expect(expected).toMatchObject(play(store, 3));
  }
});

test("two stores that share the system do not disturb each other", () => {
  const [store, other] = [yardAt(0), yardAt(50)];
  other.notify("shoot", 450);
  while (store.tick < 150) {
    other.update(1 / 60);
    expect(expected).toMatchObject(play(store, 1));
  }
});

test("a fast ball meets a wall that has just come, live and after a load alike", () => {
  const make = () =>
    stage({ floor: { ...floor, y: 9000 }, a: ball(0, 0, { radius: 2, vy: 5000, fast: true }) });
  const [live, loaded] = [make(), make()];
  live.run(21);
  load(loaded.store, save(live.store));
  for (const { store, run, get } of [live, loaded]) {
    const y = get("a").y + 40;
    store.notify("add", { type: "wall", ...floor, y, height: 2 });
    run(20);
    expect(get("a").y).toBeLessThan(y);
  }
  expect(loaded.store.hash()).toBe(live.store.hash());
});

test("clients that roll back agree with their room", async () => {
  vi.useFakeTimers();
  const network = createNetwork({ game: yard, events: { shoot: Number.isFinite } });
  const clients = [60, 150].map((delay) => network.addClient({ delay, jitter: 0.3 }));
  await network.run(200, (i) => i % 23 === 22 && clients[i % 2].store.notify("shoot", 400 + i));
  await expectAgreement(network);
  expect(clients.map(({ connection }) => connection.rollbacks > 0)).toEqual([true, true]);
  expect([network.errors, ...clients.map(({ errors }) => errors)].flat()).toEqual([]);
});

const flip = (text, at) => text.slice(0, at) + (text[at] === "A" ? "B" : "A") + text.slice(at + 1);
test.each([
  ["a changed letter in its snapshot", ({ snapshot }) => ({ snapshot: flip(snapshot, 5000) })],
  ["half of its snapshot", ({ snapshot }) => ({ snapshot: snapshot.slice(0, 4000) })],
  ["no snapshot", () => ({ snapshot: 7 })],
  ["a changed table", ({ table }) => ({ table: table.replace("0.5", "0.6") })],
  ["a lost step", ({ steps }) => ({ steps: steps.slice(1) })],
  ["the stamp of another Rapier", () => ({ stamp: "0123456789abcdef" })],
])("a save with %s is rebuilt from its entities, and announces no old contact", (_, damage) => {
  const [source, used, fresh] = [yardAt(125), yardAt(125), yardAt(0)];
  const state = source.getState();
  source.setState({ ...state, [LEDGER]: { ...state[LEDGER], ...damage(state[LEDGER]) } });
  for (const store of [used, fresh]) load(store, save(source));
  const events = fresh.update(1 / 60).map(({ type }) => type);
  used.update(1 / 60);
  expect(events.filter((type) => /crate|sleeper|rider/.test(type))).toEqual([]);
  expect(fresh.hash()).not.toBe(expected[126]);
  const { crate7, tip } = yardAt(126).getState();
  expect(
    Math.abs(fresh.getEntity("crate7").y - crate7.y) + Math.abs(fresh.getEntity("tip").x - tip.x),
  ).toBeLessThan(0.5);
  expect(play(used, 40)).toEqual(play(fresh, 40));
});

test("each world that a seek leaves behind is freed", () => {
  const store = createStore(yard);
  const timeline = createTimeline(store);
  play(store, 60);
  const restores = vi.spyOn(RAPIER.World, "restoreSnapshot");
  for (let tick = 50; tick > 40; tick--) {
    timeline.seek(tick);
    store.update(1 / 60);
  }
  const alive = restores.mock.results.map(({ value }) => value.bodies.raw !== undefined);
  expect(alive).toEqual([...Array(9).fill(false), true]);
  restores.mockRestore();
});
