import {
  cameraSystem,
  createPipeline,
  createStore,
  createTimeline,
  createUndo,
  load,
  record,
  replay,
  save,
} from "escapement";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { game as duel } from "../../games/duel/game.ts";
import { createNetwork, expectAgreement } from "../support/network.js";
import { rooms, ticking } from "../support/rooms.js";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] }));
afterEach(() => void vi.useRealTimers());

const anything = () => true;
const logOf = (store) => store.getEntity("log");

test("at 150 ms the duel answers a key in the next tick, and its own input causes no rollback", async () => {
  const network = createNetwork({ game: duel, events: { input: anything } });
  const { store, connection } = network.addClient({ delay: 150 });
  await network.run(300);
  const [ship, rollbacks] = [
    () => store.getEntity(`ship:${connection.player}`),
    connection.rollbacks,
  ];
  store.notify("input", { name: "moveY", value: 1 });
  await network.run(1);
  expect(ship().vy).toBeGreaterThan(0);
  await network.run(300, (tick) => store.notify("input", { name: "moveX", value: (tick % 3) - 1 }));
  expect([connection.rollbacks - rollbacks, Math.round(connection.delay / 50)]).toEqual([0, 3]);
});

test("a near and a far player are rolled back about equally", async () => {
  const network = createNetwork(rooms.game);
  const players = [20, 240].map((delay) => network.addClient({ delay }));
  await network.run(300);
  const before = players.map(({ connection }) => connection.rollbacks);
  await network.run(
    1000,
    (tick) => tick % 10 === 0 && players[(tick / 10) % 2].store.notify("say", tick),
  );
  await network.run(60);
  expect(players.map(({ connection }, i) => connection.rollbacks - before[i])).toEqual([50, 50]);
});

async function pair(definition = rooms.game, options = {}) {
  const network = createNetwork(definition);
  const [a, b] = [
    network.addClient({ delay: 100, ...options }),
    network.addClient({ delay: 100, ...options }),
  ];
  await network.run(90);
  return { ...network, a, b };
}

test("only outside events travel, with -0 intact and the true sender, and a raised one has its effect once", async () => {
  const { a, b, run, server } = await pair();
  const heard = [];
  for (const { store } of [a, b]) store.on("said", (text) => heard.push(text));
  a.store.dispatch({ type: "say", payload: -0, sender: b.connection.player });
  await run(40);
  expect([server, a.store, b.store].map((store) => logOf(store).last)).toEqual([-0, -0, -0]);
  expect([logOf(b.store).counts, heard, a.sent.filter((text) => text.includes("said"))]).toEqual([
    { [a.connection.player]: 1 },
    [-0, -0],
    [],
  ]);
});

test("of an async handler's later events only the server's count", async () => {
  const network = await pair();
  network.a.store.notify("fetch");
  await expectAgreement(network);
  expect([logOf(network.a.store).last, Object.values(logOf(network.a.store).counts)]).toEqual([
    "fetched",
    [1],
  ]);
});

test("local state outlasts rollbacks and healing, and a client that differs is reported and healed", async () => {
  const network = await pair(rooms.game, { blacklist: ["pan"] });
  const { a, b, run } = network;
  a.store.notify("pan", 5);
  a.store.setType("log", [
    ticking.types.log,
    { update: (log, _, api) => api.tick === 130 && log.age++ },
  ]);
  const [frames, tick] = [a.store.getEntity("camera").frames, a.store.tick];
  await run(120, (i) => i % 7 === 0 && b.store.notify("say", i));
  await expectAgreement(network);
  expect([a.errors, network.errors]).toEqual([
    [expect.stringMatching(/differs from the server at step 150/)],
    [expect.stringContaining(a.connection.player)],
  ]);
  expect([
    a.store.getEntity("camera").x,
    b.store.getEntity("camera").x,
    network.server.getEntity("camera"),
  ]).toEqual([5, 0, undefined]);
  expect(
    Math.abs(a.store.getEntity("camera").frames - frames - (a.store.tick - tick)),
  ).toBeLessThan(10);
});

test.each([
  ["blacklist", { blacklist: ["say"] }],
  ["whitelist", { whitelist: ["other"] }],
  ["filter", { filter: ({ type }) => type !== "say" }],
])(
  "an event that the %s keeps local, and that changes shared state, is an error that names it",
  async (_, options) => {
    const network = await pair(rooms.game, options);
    network.a.store.notify("say", 1);
    expect(() => network.a.store.update(1 / 60)).toThrow(
      /Event "say" stays local, but changed the shared entity "log"/,
    );
    await expectAgreement(network);
  },
);

test("setState, reset, load, a seek and an undo are errors in a room", async () => {
  const { store } = (await pair()).a;
  const jumps = {
    setState: () => store.setState({}),
    reset: store.reset,
    load: () => load(store, save(store)),
    seek: () => createTimeline(store).seek(store.tick),
    undo: createUndo(store).undo,
  };
  for (const [name, jump] of Object.entries(jumps))
    expect(jump).toThrow(`Cannot use ${name}: in a room`);
});

test("a hidden tab holds nobody up, and catches up from a snapshot", async () => {
  const network = await pair();
  const { a, b, run, server } = network;
  b.isHidden = true;
  await run(1000, (i) => i % 50 === 0 && a.store.notify("say", i));
  expect(server.tick).toBe(1090);
  b.isHidden = false;
  await expectAgreement(network);
  expect([b.sent.includes('["snapshot"]'), b.errors]).toEqual([true, []]);
});

test("an event that fails the update, or the tick, is refused and taken back, and the others go through", async () => {
  const network = await pair();
  const { a, run, server } = network;
  for (const event of [
    ["say", "first"],
    ["fail"],
    ["say", "second"],
    ["say", "poison"],
    ["remove", "log"],
  ])
    a.store.notify(...event);
  await run(40);
  await expectAgreement(network);
  expect(a.errors).toEqual(
    [/"remove": clients may send only/, /"fail".*JSON/, /"say".*poisoned/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  expect(logOf(server)).toMatchObject({ last: "second", counts: { [a.connection.player]: 2 } });
});

test("an app with no ticks applies at once, ends in the server's order, and sends what it did offline once", async () => {
  const { a, b, run, server } = await pair(rooms.todos, { blacklist: ["filter"] });
  const titles = (store) => store.getEntity("list").items.map(({ title }) => title);
  a.isReachable = false;
  a.cut();
  for (let i = 0; i < 700; i++) a.store.notify("item", `a${i}`);
  a.store.notify("filter", "mine");
  b.store.notify("item", " b ");
  expect([titles(a.store).length, titles(b.store)]).toEqual([700, [" b "]]);
  await run(60);
  a.isReachable = true;
  await run(300);
  expect(titles(server)).toEqual(["b", ...Array.from({ length: 700 }, (_, i) => `a${i}`)]);
  expect([a.store.hash(), b.store.hash(), a.store.getEntity("view").text]).toEqual([
    server.hash(),
    server.hash(),
    "mine",
  ]);
  expect([a.errors, b.errors, a.connection.pending]).toEqual([[], [], 0]);
});

test("in an app, a refused event is taken back, one that fails at once is never sent, and a pipeline works", async () => {
  const { a, run, server } = await pair(rooms.todos);
  expect(() => a.store.notify("list:pop")).toThrow(/failed/);
  expect(() => a.store.notify("item", "x".repeat(20_000))).toThrow(/size is past the limit/);
  a.store.notify("item", "x".repeat(41));
  a.store.notify("item", "tea");
  await run(20);
  expect(await createPipeline(a.store).emit("list", "pop")).toBe(true);
  await run(20);
  expect([a.errors, server.getEntity("list").items, a.store.hash()]).toEqual([
    [expect.stringMatching(/"item".*40/)],
    [],
    server.hash(),
  ]);
});

test("a kept app confirms nothing until it is stored, and nothing if storing fails", async () => {
  const writes = [];
  const storage = {
    text: undefined,
    write: (text) => new Promise((resolve, reject) => writes.push({ text, resolve, reject })),
  };
  const { addClient, run, errors } = createNetwork(rooms.todos, { storage });
  const { store, connection } = addClient();
  await run(5, () => writes.shift()?.resolve());
  store.notify("item", "tea");
  await run(5);
  expect([connection.pending, writes[0].text.includes("tea")]).toEqual([1, true]);
  writes.shift().resolve();
  store.notify("item", "milk");
  await run(5);
  writes.shift().reject(new Error("disk full"));
  await run(5);
  expect([connection.pending, errors]).toEqual([
    1,
    [expect.stringMatching(/could not be kept: disk full/)],
  ]);
});

test("an event that first appears in a second run has its effect, beside one of its type that had", async () => {
  const bomb = {
    arm: (b, tick) => (b.at = tick),
    update: (b, _, api) => api.tick === b.at && api.notify("boom", b.id),
  };
  const game = {
    mode: "batched",
    types: { bomb },
    entities: { x: { type: "bomb" }, y: { type: "bomb", at: 100 } },
  };
  const network = createNetwork({ game, events: {} });
  const heard = [];
  network.addClient({ delay: 200 }).store.on("boom", (id) => heard.push(id));
  await network.run(140, (tick) => tick === 99 && network.server.notify("#x:arm", 100));
  expect(heard).toEqual(["y", "x"]);
});

test.each(["batched", "eager"])(
  "a local entity hears each shared event once, in %s mode",
  async (mode) => {
    const types = { count: { up: (count) => count.n++ } };
    const game = {
      mode,
      types,
      entities: { all: { type: "count", n: 0 }, mine: { type: "count", local: true, n: 0 } },
    };
    const network = createNetwork({ game, events: { up: anything } });
    const stores = [30, 200].map((delay) => network.addClient({ delay, jitter: 0.8 }).store);
    stores[1].notify("up");
    await network.run(200, (tick) => tick > 20 && tick <= 60 && stores[tick % 2].notify("up"));
    expect(stores.map((store) => [store.getEntity("all").n, store.getEntity("mine").n])).toEqual([
      [41, 41],
      [41, 41],
    ]);
  },
);

test("input from a tab that was hidden is not refused as late, and a client's recording replays alone", async () => {
  const { a, b, run, server } = await pair(rooms.game, { blacklist: ["pan"] });
  const recorder = record(a.store);
  b.isHidden = true;
  await run(220);
  b.store.notify("say", "back");
  b.isHidden = false;
  a.store.notify("pan", 1);
  await run(60);
  expect([logOf(server).last, b.errors]).toEqual(["back", []]);
  const alone = createStore(ticking);
  replay(alone, recorder.stop());
  expect(logOf(alone)).toEqual(logOf(a.store));
});

test("each client's own camera follows its own player, and the room still agrees", async () => {
  const network = createNetwork({ game: duel, events: { input: anything } });
  const clients = [40, 120].map((delay) => {
    const follow = (camera) => (camera.follow = `ship:${client.connection.player}`);
    const game = {
      ...duel,
      systems: [...duel.systems, cameraSystem({ width: 800, height: 600 })],
      types: { ...duel.types, camera: { update: follow } },
      entities: { ...duel.entities, camera: { type: "camera", local: true, x: 0, y: 0 } },
    };
    const client = network.addClient({ delay, game });
    return client;
  });
  await network.run(60);
  clients[0].store.notify("input", { name: "moveY", value: 1 });
  await expectAgreement(network);
  for (const { store, connection, errors } of clients) {
    const { x, y } = store.getEntity(`ship:${connection.player}`);
    expect([store.getEntity("camera"), errors]).toMatchObject([{ x, y }, []]);
  }
  expect(clients[1].connection.rollbacks).toBeGreaterThan(0);
});

test("a pipeline's promise settles when a local event fails, or the room is left", async () => {
  const { store, connection } = (await pair(rooms.game, { blacklist: ["say"] })).a;
  const { emit } = createPipeline(store);
  const failed = emit("log", "say", 1);
  expect(store.update).toThrow(/stays local/);
  await expect(failed).rejects.toThrow(/stays local/);
  const left = emit("log", "fetch");
  connection.stop();
  expect(await left).toBe(false);
});
