import { createStore } from "escapement";
import { connectDevTools, createDevtools } from "escapement/devtools";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => (vi.unstubAllGlobals(), vi.useRealTimers()));

const game = {
  types: { t: { up: (t, by) => (t.n += by), quiet() {}, update: (t) => t.age++ } },
  entities: { a: { type: "t", n: 0, age: 0, seen: new Set([NaN]), run: Math.abs } },
};

/** The extension's side of `connect()`. Like the real one, it keeps only JSON. */
function extension() {
  const monitor = { entries: [], errors: [] };
  const keep = (action, state) =>
    monitor.entries.push(JSON.parse(JSON.stringify({ action, state })));
  const connection = {
    init: (state) => ((monitor.entries = []), keep("init", state)),
    send: keep,
    subscribe: (listener) => ((monitor.post = listener), () => (monitor.post = undefined)),
    error: (message) => monitor.errors.push(message),
  };
  vi.stubGlobal("window", {
    __REDUX_DEVTOOLS_EXTENSION__: {
      connect: (options) => ((monitor.options = options), connection),
    },
  });
  monitor.command = (type, entry, rest) =>
    monitor.post({
      type: "DISPATCH",
      payload: { type, ...rest },
      state: JSON.stringify(entry?.state),
    });
  monitor.values = () => monitor.entries.map(({ state }) => state.a.n);
  return monitor;
}

test("without the extension it does nothing", () => {
  const store = createStore({ ...game, middlewares: [createDevtools().middleware] });
  connectDevTools(store)();
  store.notify("up", 1);
  expect(store.getEntity("a").n).toBe(1);
});

test("events and state appear, but for ticks and skipped events, until it disconnects", () => {
  const [monitor, store] = [extension(), createStore(game)];
  const disconnect = connectDevTools(store, { name: "Game", skippedEvents: ["quiet"] });
  store.notify("up", 1);
  store.notify("#a:quiet");
  store.update(1);
  store.dispatch({ type: "up", payload: 1, action: "mine" });
  disconnect();
  store.notify("up", 1);
  expect(monitor.options).toMatchObject({
    name: "Game",
    maxAge: 50,
    features: { import: "custom" },
  });
  expect(monitor.entries.map(({ action }) => action)).toMatchObject([
    "init",
    { type: "up", payload: 1 },
    { action: { action: "mine" } },
  ]);
  expect([monitor.values(), monitor.post]).toEqual([[0, 1, 2], undefined]);
});

test("jump, commit, rollback, reset, import and dispatch work, through the middleware too", () => {
  const monitor = extension();
  const store = createStore({ ...game, middlewares: [createDevtools().middleware] });
  const n = () => store.getEntity("a").n;
  for (const by of [1, 2]) store.notify("up", by);
  const file = { computedStates: monitor.entries, currentStateIndex: 2 };
  monitor.command("JUMP_TO_ACTION", monitor.entries[1]);
  expect([store.getEntity("a"), monitor.values()]).toEqual([
    { id: "a", ...game.entities.a, n: 1 },
    [0, 1, 3],
  ]);
  monitor.command("COMMIT");
  monitor.post({
    type: "ACTION",
    payload: "{\n type: 'up', payload: 10, note: 'it\\'s \"a\": b,}',\n}",
  });
  expect([monitor.values(), monitor.entries[1].action.note]).toEqual([[1, 11], 'it\'s "a": b,}']);
  monitor.command("ROLLBACK", monitor.entries[0]);
  expect([n(), monitor.values()]).toEqual([1, [1]]);
  monitor.command("RESET");
  expect([n(), monitor.values()]).toEqual([0, [0]]);
  monitor.command("IMPORT_STATE", undefined, { nextLiftedState: file });
  expect([n(), monitor.entries.at(-1).action]).toEqual([3, null]);
  monitor.command("IMPORT_STATE", undefined, { nextLiftedState: [{ type: "up", payload: 7 }] });
  expect(monitor.values()).toEqual([0, 7]);
});

test("typed code is never run, and a bad message is reported and changes nothing", () => {
  const [monitor, store] = [extension(), createStore({ ...game, onError() {} })];
  connectDevTools(store);
  monitor.post({ type: "ACTION", payload: "(globalThis.hacked = 1)" });
  monitor.command("JUMP_TO_STATE", { state: { a: 1 } });
  expect([monitor.errors.length, globalThis.hacked, store.getEntity("a").n]).toEqual([
    2,
    undefined,
    0,
  ]);
});

test("sixty events a second become a few entries, and the last has the latest state", () => {
  vi.useFakeTimers();
  const [monitor, store] = [extension(), createStore({ ...game, mode: "batched" })];
  connectDevTools(store);
  for (let i = 0; i < 600; i++) {
    store.notify("up", 1);
    store.update(1 / 60);
    vi.advanceTimersByTime(17);
  }
  vi.runAllTimers();
  expect(monitor.entries.length).toBeLessThan(60);
  expect(monitor.values().at(-1)).toBe(600);
});

test("an event appears as it was sent, whatever its handlers did to it", () => {
  const eat = (_, meal, api) => (meal.pop(), api.notify("wash", ["cup"]), api.notify("rest"));
  const types = { t: { eat, wash: (_, dishes) => dishes.pop() } };
  const [monitor, store] = [extension(), createStore({ ...game, types })];
  connectDevTools(store, { mode: "eager" });
  store.notify("eat", ["pie"]);
  expect(monitor.entries.slice(1).map(({ action }) => action)).toEqual([
    { type: "eat", payload: ["pie"] },
    { type: "wash", payload: ["cup"] },
    { type: "rest" },
  ]);
});

test("a commit of many events is one entry, and a jump keeps the order of ids like integers", () => {
  const [monitor, store] = [extension(), createStore({ mode: "batched" })];
  connectDevTools(store);
  const ids = Array.from({ length: 300 }, (_, i) => String(300 - i));
  for (const id of ids) store.notify("add", { id, type: "t" });
  store.update();
  expect(monitor.entries).toHaveLength(2);
  monitor.command("JUMP_TO_STATE", monitor.entries[1]);
  const found = store.getApi().query();
  expect(found.map(({ id }) => id)).toEqual(ids);
});
