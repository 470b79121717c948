// A rollback's cost, bytes per client, and rooms per process. Prints rows of figures as JSON.
// The server is this process. Its clients are a second one, on loopback.
import { fork } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "colyseus.js";
import { createLoop, createStore, noise } from "escapement";
import { multiplayerMiddleware } from "escapement/multiplayer";
import { inputCheck, startServer } from "escapement/server";
import { runnerImport } from "vite";
import { move } from "./contenders/escapement.js";
import { spreadOf } from "./report.js";

const [PLAYERS, MOST_ROOMS, JOIN_MS] = [2, 512, 8000];

/** Each client changes an input ten times a second, as a busy player does. */
function runClients(url) {
  const clients = [];
  process.on("message", async (rooms) => {
    while (clients.length < rooms * PLAYERS) {
      const index = clients.length;
      const hello = {
        protocol: 1,
        version: 1,
        instance: `r${Math.floor(index / PLAYERS)}`,
        secret: `s${index}`,
      };
      const room = await new Client(url).joinOrCreate("duel", hello);
      const client = { room, step: 0, number: 0 };
      room.onMessage(
        "m",
        (text) => text.startsWith('["step"') && (client.step = parseInt(text.slice(8))),
      );
      clients.push(client);
    }
    const sockets = clients.map(({ room }) => room.connection.transport.ws._socket);
    const total = (field) =>
      sockets.reduce((sum, socket) => sum + socket[field], 0) / sockets.length;
    process.send({ down: total("bytesRead"), up: total("bytesWritten") });
  });
  process.on("disconnect", () => process.exit());
  setInterval(() => {
    clients.forEach((client, index) => {
      const payload = {
        player: "1",
        name: ["moveX", "moveY", "fire"][++client.number % 3],
        value: Math.round(1.4 * noise(index, client.number)),
      };
      client.room.send(
        "m",
        JSON.stringify(["event", client.number, client.step + 2, { type: "input", payload }]),
      );
    });
  }, 100);
}

/** Undoes ten ticks and runs them again, as a client does. */
function rollbackTime(store) {
  const kernel = store[Symbol.for("escapement.kernel")];
  const commits = [];
  kernel.observe({ wantsUndo: true, commit: (commit) => commits.push(commit) });
  const times = Array.from({ length: 200 }, () => {
    commits.length = 0;
    for (let i = 0; i < 10; i++) store.update(1 / 60);
    const [tick, made, start] = [store.tick, commits.splice(0), performance.now()];
    kernel.revert(made.map(({ undo }) => undo).reverse());
    for (const { outside, dt } of made) kernel.replay(outside, dt);
    if (store.tick !== tick) throw new Error("The rollback ended at another tick.");
    return performance.now() - start;
  });
  return spreadOf(times.slice(100)).median;
}

/**
 * Two clients of the duel, each with a round trip of 150 ms. One turns every half second. A jump is how far the
 * other draws it from where its speed would have taken it, in the worst frame of each turn.
 */
async function rivalJumps(game, events) {
  const { drawnPlace } = (
    await runnerImport(new URL("../support/rival.js", import.meta.url).pathname)
  ).module;
  const server = await startServer({ port: 0, rooms: { duel: { game, events } } });
  const [watcher, rival] = [0, 1].map(() => {
    const online = multiplayerMiddleware({ serverUrl: server.url, room: "duel" });
    online.connection.addedDelay = 150;
    return {
      connection: online.connection,
      store: createStore({ ...game, middlewares: [online] }),
    };
  });
  const loops = [createLoop(rival.store)];
  await sleep(1500);
  const views = [0, 0.2].map((smoothing) => ({
    at: drawnPlace(watcher.store, `ship:${rival.connection.player}`, smoothing),
    jumps: [],
  }));
  function update(dt) {
    const [before, { tick }] = [views.map(({ at }) => at()), watcher.store];
    watcher.store.update(dt);
    const seconds = (watcher.store.tick - tick) * dt;
    views.forEach(({ at, jumps }, i) => {
      if (!before[i] || jumps.length === 0) return;
      jumps.push(Math.max(jumps.pop(), Math.abs(at().y - before[i].y - at().vy * seconds)));
    });
  }
  loops.push(createLoop({ update }));
  await sleep(1500);
  for (let turn = 0; turn < 16; turn++) {
    for (const { jumps } of views) jumps.push(0);
    rival.store.notify("input", { name: "moveY", value: turn % 2 ? 1 : -1 });
    await sleep(500);
  }
  for (const each of [...loops, watcher.connection, rival.connection]) each.stop();
  await server.stop();
  return views.map(({ jumps }) => spreadOf(jumps).median);
}

/** The seconds from a late connection until that many waiting events are confirmed, while another client sends too. */
async function drainTime(count) {
  const game = {
    types: { tally: { count: (tally) => tally.list.push(0) } },
    entities: { tally: { type: "tally", list: [] } },
  };
  const server = await startServer({
    port: 0,
    rooms: { game: { game, events: { count: () => true } } },
  });
  const started = performance.now();
  const connections = [0, 1].map(() => {
    const online = multiplayerMiddleware({ serverUrl: server.url });
    const store = createStore({ ...game, middlewares: [online] });
    for (let i = 0; i < count; i++) store.notify("count");
    return online.connection;
  });
  while (connections.some(({ pending }) => pending > 0)) await sleep(10);
  const seconds = (performance.now() - started) / 1000;
  for (const each of connections) each.stop();
  await server.stop();
  return seconds;
}

async function measure() {
  const { game, ACTIONS } = (
    await runnerImport(new URL("../../games/duel/game.ts", import.meta.url).pathname)
  ).module;
  const duel = createStore(game);
  duel.notify("join", "1");
  duel.notify("input", { name: "fire", value: 1 });
  const figures = [
    ["ms for a rollback of 10 ticks of the duel", rollbackTime(duel)],
    ["ms for a rollback of 10 ticks of 10,000 movers", rollbackTime(move({ count: 10_000 }).store)],
  ];

  const [plain, smoothed] = await rivalJumps(game, { input: inputCheck(ACTIONS) });
  figures.push(
    ["a rival's jump at 150 ms, in pixels", plain],
    ["a rival's jump at 150 ms, smoothed over 0.2 s", smoothed],
    ["seconds for two clients to send 400 waiting events each", await drainTime(400)],
    ["seconds for two clients to send 4,000 waiting events each", await drainTime(4000)],
  );

  const stores = [];
  const server = await startServer({
    port: 0,
    rooms: {
      duel: { game, events: { input: inputCheck(ACTIONS) }, onOpen: (store) => stores.push(store) },
    },
  });
  const child = fork(import.meta.filename, [server.url]);
  const grow = (rooms) =>
    new Promise((resolve) =>
      child.on("message", (answer) => "down" in answer && resolve(answer)).send(rooms),
    );
  child.setMaxListeners(0);
  let held = 0;
  for (let rooms = 16; rooms <= MOST_ROOMS; rooms = Math.ceil(rooms * 1.5)) {
    // An overloaded server takes minutes to seat new clients.
    const before = await Promise.race([grow(rooms), sleep(JOIN_MS)]);
    if (!before) break;
    const [ticks, start] = [stores.map((store) => store.tick), performance.now()];
    await sleep(2000);
    const seconds = (performance.now() - start) / 1000;
    const slowest = Math.min(...stores.map((store, i) => store.tick - ticks[i])) / seconds;
    if (slowest < 58) break;
    if (held === 0) {
      const after = await grow(rooms);
      figures.push(
        ...["down", "up"].map((way) => [
          `bytes per second ${way}, per client of a duel for two`,
          (after[way] - before[way]) / seconds,
        ]),
      );
    }
    held = rooms;
  }
  child.kill();
  console.log(
    JSON.stringify([
      ...figures,
      ["duels for two that one process holds at 58 ticks a second or more", held],
    ]),
  );
  process.exit();
}

if (process.send) runClients(process.argv[2]);
else await measure();
