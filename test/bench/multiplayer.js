// A rollback's cost, bytes per client, and rooms per process. Prints rows of figures as JSON.
// The server is this process. Its clients are a second one, on loopback.
import { fork } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "colyseus.js";
import { createStore, noise } from "escapement";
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
