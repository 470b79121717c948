import { controls, createStore } from "escapement";
import { onConfirmed } from "escapement/multiplayer";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createNetwork, expectAgreement } from "../support/network.js";
import { drawnPlace } from "../support/rival.js";
import { race, raceRoom, rooms } from "../support/rooms.js";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const move = ({ store }, value) => store.notify("input", { name: "move", value });
const moveOf = (server, player) => controls(server.getApi(), player).value("move");
const memory = (items = new Map()) => ({
  getItem: (key) => items.get(key) ?? null,
  setItem: (key, value) => items.set(key, value),
});

async function started(more, ...options) {
  const network = createNetwork({ ...raceRoom, ...more });
  const clients = options.map((each) => network.addClient({ delay: 40, ...each }));
  await network.run(60);
  return { ...network, clients, log: () => network.server.getEntity("door").log };
}

test("a key that is released in a stall of 3.5 seconds is released", async () => {
  const {
    server,
    run,
    clients: [ann],
  } = await started({}, { auth: "ann" });
  move(ann, 1);
  await run(30);
  ann.stallUntil = Date.now() + 3500;
  move(ann, 0);
  await run(360);
  expect([moveOf(server, "ann"), ann.errors, ann.connection.pending]).toEqual([0, [], 0]);
});

test("a key goes up with its connection, and down again only for the same page", async () => {
  const network = await started({}, { auth: "ann" }, { auth: "bo" });
  const {
    server,
    run,
    addClient,
    clients: [ann, bo],
  } = network;
  for (const each of [ann, bo]) move(each, 1);
  await run(30);
  move(bo, -1);
  bo.connection.stop();
  ann.isReachable = false;
  ann.cut();
  await run(40);
  expect([moveOf(server, "ann"), moveOf(server, "bo")]).toEqual([0, 0]);
  ann.isReachable = true;
  const reloaded = addClient({ auth: "bo" });
  await run(120);
  expect([moveOf(server, "ann"), server.getEntity("hero:bo").x]).toEqual([1, 0]);
  await expectAgreement({ ...network, clients: [ann, reloaded] });
});

test.each([
  ["is not kept", false, 0],
  ["is kept", true, 0],
  ["is kept, and holds seats", true, 5],
])(
  "after a crash of a room that %s, the keys are as the players now hold them",
  async (_, isKept, holdSeatSeconds) => {
    const storage = isKept ? { write: async (text) => void (storage.text = text) } : undefined;
    const network = createNetwork({ ...raceRoom, holdSeatSeconds }, { storage });
    const names = ["ann", "bo", "cy", "di"];
    const [ann, bo, cy, di] = names.map((auth) => network.addClient({ auth, delay: 40 }));
    for (const each of [ann, bo, di]) move(each, 1);
    await network.run(30);
    await network.authority.autosaver?.save();
    move(bo, 0);
    move(cy, -1);
    await network.run(30);
    const server = network.restart();
    move(di, 0);
    await network.run(120);
    expect(names.map((name) => moveOf(server, name))).toEqual([1, 0, -1, 0]);
    await expectAgreement({ ...network, server });
  },
);

test("an input is sent once when the room has not lost it", async () => {
  const { addClient, run } = createNetwork(raceRoom);
  const ann = addClient({ auth: "ann", delay: 40 });
  move(ann, 1);
  await run(30);
  ann.cut();
  await run(120);
  const events = ann.sent.filter((text) => text.includes('"input"'));
  expect([ann.connection.state, events.length]).toEqual(["online", 1]);
});

test("an input that was refused for its name is not sent again after a crash", async () => {
  const { addClient, run, restart } = createNetwork(raceRoom);
  const ann = addClient({ auth: "ann", delay: 40 });
  ann.store.notify("input", { name: "__proto__", value: 1 });
  await run(30);
  restart();
  await run(120);
  const events = ann.sent.filter((text) => text.includes('"input"'));
  expect([ann.connection.state, events.length]).toEqual(["online", 1]);
  expect(ann.errors).toEqual([expect.stringContaining('The room refused "input"')]);
});

test("a player's stale connection neither fills the room nor holds a key", async () => {
  const {
    server,
    run,
    addClient,
    log,
    clients: [old],
  } = await started({ maxClients: 1 }, { auth: "ann" });
  move(old, 1);
  await run(30);
  old.stallUntil = Date.now() + 5000;
  old.isReachable = false;
  const fresh = addClient({ auth: "ann" });
  await run(30);
  expect([fresh.connection.state, moveOf(server, "ann"), log()]).toEqual(["online", 0, ["+ann"]]);
});

test("a held seat outlasts a drop and a reload, keeps others out, and then lapses", async () => {
  const rememberSeat = memory();
  const {
    run,
    addClient,
    log,
    clients: [first],
  } = await started({ holdSeatSeconds: 3, maxClients: 1 }, { rememberSeat });
  const { player } = first.connection;
  first.cut();
  await run(60);
  first.isReachable = false;
  first.cut();
  await run(60);
  const [stranger, reloaded] = [addClient(), addClient({ rememberSeat })];
  await run(30);
  reloaded.store.notify("say", "back");
  await run(240);
  expect([stranger.errors, reloaded.connection.player, log()]).toEqual([
    [expect.stringContaining("full")],
    player,
    [`+${player}`],
  ]);
  expect(reloaded.store.getEntity("door").said).toEqual(["back"]);
  reloaded.isReachable = false;
  reloaded.cut();
  await run(170);
  expect(log()).toHaveLength(1);
  await run(60);
  expect(log()).toEqual([`+${player}`, `-${player}`]);
});

test("an effect that waits for the server hears only the true winner, once", async () => {
  const { run, clients } = await started({}, { auth: "near" }, { auth: "far", delay: 200 });
  const [predicted, confirmed] = [[], []];
  clients[1].store.on("won", (winner) => predicted.push(winner));
  onConfirmed(clients[1].store, "won", (winner) => confirmed.push(winner));
  clients[0].store.notify("claim");
  await run(1);
  clients[1].store.notify("claim");
  await run(60);
  expect([predicted[0], confirmed]).toEqual(["far", ["near"]]);
});

test("outside a room, such an effect runs at once, until it is stopped", () => {
  const store = createStore(race);
  const heard = [];
  const stop = onConfirmed(store, "say", (text) => heard.push(text));
  for (const text of ["a", "b"]) {
    store.notify("say", text);
    store.update();
    stop();
  }
  expect(heard).toEqual(["a"]);
});

test("an input delay puts a client's own events off, and shortens its rollbacks by as much", async () => {
  const leads = [];
  for (const inputDelayTicks of [0, 4]) {
    const network = await started({ inputDelayTicks }, { auth: "ann", delay: 150 });
    const {
      run,
      server,
      clients: [ann],
    } = network;
    await run(200);
    const { rollbacks } = ann.connection;
    const sentAt = ann.store.tick;
    move(ann, 1);
    await run(60);
    expect(server.getEntity("input:ann").actions.move.changedAt - sentAt).toBe(inputDelayTicks);
    expect(ann.connection.rollbacks).toBe(rollbacks);
    leads.push(ann.store.tick - server.tick);
  }
  expect(leads[0] - leads[1]).toBeGreaterThanOrEqual(3);
});

test("with smoothing, a rival who turns round glides, and ends where the state says", async () => {
  const {
    run,
    clients: [ann, bo],
  } = await started({}, { auth: "ann", delay: 150 }, { auth: "bo", delay: 150 });
  const views = [0, 0.2].map((smoothing) => ({
    at: drawnPlace(ann.store, "hero:bo", smoothing),
    jump: 0,
  }));
  await run(1);
  await run(300, (i) => {
    if (i % 40 === 0) move(bo, i < 200 ? 1 - 2 * ((i / 40) % 2) : 0);
    for (const view of views) {
      view.jump = Math.max(view.jump, Math.abs(view.at().x - (view.last ?? 0)));
      view.last = view.at().x;
    }
  });
  // A tick's walk is 3.3, and a turn that comes 150 ms late is wrong by 60 or more.
  expect([views[0].jump > 60, views[1].jump < 25]).toEqual([true, true]);
  expect(views[1].last).toBe(ann.store.getEntity("hero:bo").x);
});

test("a payload check sees the event's scope", async () => {
  const events = { "*:say": (_, sender, { id }) => id === `hero:${sender}` };
  const {
    run,
    clients: [ann],
  } = await started({ events }, { auth: "ann" });
  for (const id of ["hero:ann", "hero:bo"]) ann.store.notify(`#${id}:say`, "hi");
  await run(30);
  expect(ann.errors).toEqual([expect.stringContaining('refused "#hero:bo:say"')]);
});

test("a match goes on while its disk is full, says so once, and is kept when it can be", async () => {
  let [isFull, kept] = [true, ""];
  const write = async (text) => {
    if (isFull) throw new Error("disk full");
    kept = text;
  };
  const { addClient, run, errors, server } = createNetwork(raceRoom, { storage: { write } });
  const ann = addClient();
  await run(700, (i) => i === 650 && ann.store.notify("say", "still here"));
  expect([server.tick, ann.connection.state, errors]).toEqual([
    700,
    "online",
    [expect.stringContaining("disk full")],
  ]);
  isFull = false;
  await run(40);
  expect(kept).toContain("still here");
});

test("two clients' waiting events are not all run again for each event of the other", async () => {
  let runs = 0;
  function item(list) {
    list.count++;
    // The clock is a fake one, so this gives each run a cost.
    if (++runs % 100 === 0) vi.setSystemTime(Date.now() + 1);
  }
  const game = { types: { list: { item } }, entities: { list: { type: "list", count: 0 } } };
  const { addClient, run, server } = createNetwork({ ...rooms.todos, game });
  const clients = [addClient({ delay: 30 }), addClient({ delay: 30 })];
  for (let i = 0; i < 6000; i++) clients[i % 2].store.notify("item", "tea");
  await run(720);
  expect([
    server.getEntity("list").count,
    ...clients.map(({ connection }) => connection.pending),
  ]).toEqual([6000, 0, 0]);
  // A rollback for each would take 3,000 times 3,000.
  expect(runs).toBeLessThan(600_000);
});

test("a player who has left leaves no input entity behind", async () => {
  const {
    server,
    run,
    clients: [ann],
  } = await started({}, { auth: "ann" });
  move(ann, 1);
  await run(30);
  ann.connection.stop();
  await run(30);
  expect(Object.keys(server.getState())).toEqual(["door", "prize"]);
});

test("a hundred refusals that a cut has lost are all heard, and taken back", async () => {
  const { addClient, run } = createNetwork({ ...rooms.todos, events: {} });
  const client = addClient({ delay: 100 });
  await run(20);
  for (let i = 0; i < 100; i++) client.store.notify("item", "tea");
  await run(4);
  client.cut();
  await run(60);
  expect([
    client.connection.pending,
    client.errors.length,
    client.store.getEntity("list").items,
  ]).toEqual([0, 100, []]);
});

test("a client is told when a kept app cannot be stored, and joins once it can", async () => {
  let isFull = true;
  const write = () => (isFull ? Promise.reject(new Error("disk full")) : Promise.resolve());
  const { addClient, run } = createNetwork(rooms.todos, { storage: { write } });
  const { errors, connection } = addClient();
  await run(60);
  expect(errors.at(-1)).toContain("cannot be stored");
  isFull = false;
  await run(300);
  expect(connection.state).toBe("online");
});

test("the server's last event is confirmed before a room closes, and a client that was sent away confirms nothing", async () => {
  const {
    authority,
    server,
    run,
    clients: [ann],
  } = await started({}, { auth: "ann" });
  const heard = [];
  onConfirmed(ann.store, "say", (text) => heard.push(text));
  server.notify("say", "the result");
  authority.stop("it is over.");
  await run(10);
  ann.store.notify("say", "I won");
  await run(10);
  expect([ann.connection.state, heard]).toEqual(["closed", ["the result"]]);
});

test("a locked room whose seats are held is locked after a restart too", async () => {
  const storage = { write: async (text) => void (storage.text = text) };
  const definition = { ...raceRoom, holdSeatSeconds: 5 };
  const first = createNetwork(definition, { storage });
  first.addClient({ auth: "ann" });
  await first.run(10);
  first.authority.seating.isLocked = true;
  await first.authority.autosaver.save();
  const second = createNetwork(definition, { storage });
  const clients = ["ann", "bo"].map((auth) => second.addClient({ auth }));
  await second.run(10);
  expect(clients.map(({ connection }) => connection.state)).toEqual(["online", "refused"]);
});
