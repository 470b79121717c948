import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createLoop } from "escapement";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { createYard } from "../physics/yard.js";
import { scratchFolder } from "../support/commands.js";
import { startProxy } from "../support/proxy.js";
import { race, raceRoom, rooms } from "../support/rooms.js";
import { askForSeat, connect, serve, soon } from "../support/servers.js";

const scratch = scratchFolder();

test("a connection that dies in silence goes offline, and comes back with its events", async () => {
  const proxy = await startProxy((await serve({ rooms, folder: scratch })).url);
  const { store, connection, titles, errors } = connect(proxy.url, "todos/silent", {
    reconnectionDelay: 500,
  });
  await soon(() => connection.state).toBe("online");
  proxy.fallSilent();
  store.notify("item", "tea");
  await soon(() => connection.state).toBe("offline");
  await soon(() => [connection.state, connection.pending], 30_000).toEqual(["online", 0]);
  expect([titles(), errors]).toEqual([["tea"], []]);
});

test.each([
  [20e6, 12e6],
  [1.5e6, 1e5],
])(
  "a state of %d bytes is joined at %d bytes a second, once, and with progress",
  async (size, rate) => {
    const blob = { type: "blob", text: "🎲ab".repeat(size / 6) };
    const game = { ...race, entities: { ...race.entities, blob } };
    const server = await serve({ rooms: { race: { ...raceRoom, game } } });
    const { store, connection, errors } = connect(
      (await startProxy(server.url, rate)).url,
      "race",
      { game: race },
    );
    onTestFinished(createLoop(store).stop);
    await soon(() => connection.progress > 0.1 && connection.progress < 0.9).toBe(true);
    store.notify("say", "here");
    await soon(() => [connection.state, connection.pending], 40_000).toEqual(["online", 0]);
    expect([store.getEntity("blob").text === blob.text, errors]).toEqual([true, []]);
    expect(server.stats().bytesOut).toBeLessThan(1.2 * size);
  },
);

test("a client that never answers the greeting loses its seat", async () => {
  const server = await serve({ rooms: { race: raceRoom } });
  const { room, sessionId } = await askForSeat(server.url, "race/a");
  const socket = new WebSocket(
    `${server.url}/${room.processId}/${room.roomId}?sessionId=${sessionId}`,
  );
  await soon(() => server.stats().clients).toBe(1);
  await once(socket, "close");
  await soon(() => server.stats().clients).toBe(0);
});

test("stop() ends in time when a room cannot be kept, and names it", async () => {
  const folder = join(scratch, "lost");
  mkdirSync(folder);
  const server = await serve({ rooms: { race: { ...raceRoom, keep: true } }, folder });
  const { connection } = connect(server.url, "race/last", { game: race });
  await soon(() => connection.state).toBe("online");
  rmSync(folder, { recursive: true });
  writeFileSync(folder, "");
  await server.stop();
  expect(server.reports.at(-1)).toMatch(/"race\/last": It has closed, and could not be kept/);
});

test("rigid bodies agree in a real room, through rollbacks", async () => {
  const game = await createYard({ checkpointEvery: 5 });
  const server = await serve({ rooms: { yard: { game, events: { shoot: Number.isFinite } } } });
  const clients = [40, 120].map((addedDelay) => {
    const client = connect(server.url, "yard", { game });
    client.connection.addedDelay = addedDelay;
    onTestFinished(createLoop(client.store).stop);
    return client;
  });
  for (let shot = 0; shot < 12; shot++) {
    const { store, connection } = clients[shot % 2];
    store.notify("shoot", 400 + 10 * shot);
    await soon(() => connection.pending).toBe(0);
  }
  const { tick } = clients[0].store;
  await soon(() => clients[0].store.tick).toBeGreaterThan(tick + 90);
  // Each side reports a hash that differs, and they compare every 30 ticks.
  expect([server.reports, ...clients.map(({ errors }) => errors)].flat()).toEqual([]);
  expect(clients.map(({ connection }) => connection.rollbacks > 3)).toEqual([true, true]);
});
