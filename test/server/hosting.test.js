import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createLoop } from "escapement";
import { listRooms } from "escapement/multiplayer";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { scratchFolder } from "../support/commands.js";
import { race, raceRoom, rooms, todos } from "../support/rooms.js";
import { askForSeat, connect, serve, soon } from "../support/servers.js";

const scratch = scratchFolder();
const app = { ...rooms.todos, keep: false };
const stateOf = (client) => () => client.connection.state;
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));

async function enter(url, room, options) {
  const client = connect(url, room, { game: todos, ...options });
  await soon(stateOf(client)).toBe("online");
  return client;
}

test("stop() keeps every room with its last confirmed event", async () => {
  const options = {
    rooms: { app, race: { ...raceRoom, keep: true } },
    folder: join(scratch, "stop"),
  };
  const first = await serve(options);
  await enter(first.url, "app");
  const clients = await Promise.all(many(4, (i) => enter(first.url, `race/${i}`, { game: race })));
  for (const { store } of clients) {
    onTestFinished(createLoop(store).stop);
    store.notify("say", "won");
  }
  await soon(() => clients.map(({ connection }) => connection.pending)).toEqual([0, 0, 0, 0]);
  await first.stop();
  const second = await serve(options);
  const later = await Promise.all(many(4, (i) => enter(second.url, `race/${i}`, { game: race })));
  expect(later.map(({ store }) => store.getEntity("door").said)).toEqual(many(4, () => ["won"]));
  expect(first.reports).toEqual([]);
});

test("quick matches that are asked for at once fill rooms in turn, and leave named rooms alone", async () => {
  const { url, room } = await serve({
    rooms: { app: { ...app, maxClients: 2, listed: "matches" }, plain: app },
  });
  await enter(url, "app/friends");
  const clients = await Promise.all(many(5, () => enter(url, "app", { quickMatch: true })));
  const list = await listRooms({ serverUrl: url, room: "app" });
  expect(list.map((each) => each.clients).sort((a, b) => a - b)).toEqual([1, 2, 2]);
  expect(new Set(list.map((each) => each.room))).toEqual(
    new Set(clients.map(({ connection }) => connection.room)),
  );
  expect(clients.flatMap(({ errors }) => errors)).toEqual([]);

  const open = list.find((each) => each.clients === 1).room;
  await room(open).lock();
  expect((await enter(url, "app", { quickMatch: true })).connection.room).not.toBe(open);
  await expect(listRooms({ serverUrl: url, room: "plain" })).rejects.toThrow("not listed");
});

test("the server can lock a room, remove a player, close it and delete it", async () => {
  const folder = join(scratch, "control");
  let control;
  const onOpen = (_, __, given) => (control = given);
  const { url, room } = await serve({
    folder,
    rooms: { todos: { ...rooms.todos, authenticate: (name) => name, onOpen } },
  });
  const [ann, bo] = await Promise.all(["ann", "bo"].map((auth) => enter(url, "todos", { auth })));
  ann.store.notify("item", "tea");
  await control.lock();
  const cy = connect(url, "todos", { auth: "cy" });
  await soon(() => cy.errors).toEqual([expect.stringContaining("locked")]);
  await enter(url, "todos", { auth: "ann" });
  await room("todos").remove("bo", "no cheating.");
  await soon(() => [bo.connection.state, bo.errors]).toEqual([
    "closed",
    [expect.stringContaining("no cheating.")],
  ]);
  await room("todos").close("time is up.");
  await soon(() => ann.errors).toEqual([expect.stringContaining("time is up.")]);

  const dee = await enter(url, "todos", { auth: "dee" });
  expect(dee.titles()).toEqual(["tea"]);
  await room("todos").delete();
  await soon(stateOf(dee)).toBe("closed");
  expect(readdirSync(folder)).toEqual([]);
  expect((await enter(url, "todos", { auth: "dee" })).titles()).toEqual([]);
  await expect(room("todos/shut").lock()).rejects.toThrow("not open");
});

test("each reason why a client cannot join reaches both sides, and a fault's text stays on the server", async () => {
  let faults = 2;
  const authenticate = (_, __, request) => {
    if (faults-- > 0) throw new Error("the secret table is down");
    return request.socket.remoteAddress;
  };
  const folder = join(scratch, "a file");
  writeFileSync(folder, "");
  const { url, reports } = await serve({
    folder,
    rooms: { app: { ...app, authenticate }, todos: rooms.todos },
  });
  const patient = await enter(url, "app");
  expect([patient.connection.player, patient.errors]).toEqual([
    "127.0.0.1",
    [expect.stringMatching(/try again: the server has a fault.$/)],
  ]);
  const [lost, unlucky] = [connect(url, "aap", { game: todos }), connect(url, "todos")];
  await soon(() => [lost.connection.state, lost.errors]).toEqual([
    "refused",
    [expect.stringContaining('no room called "aap"')],
  ]);
  await soon(() => unlucky.errors).toEqual([expect.stringMatching(/could not be opened.$/)]);
  for (const text of ["secret table", '"aap"', "ENOTDIR"]) expect(reports.join()).toContain(text);
});

test("the limit of rooms holds for requests that come at once, and empty rooms make way", async () => {
  const folder = join(scratch, "limit");
  const server = await serve({ rooms: { todos: rooms.todos }, maxRooms: 3, folder });
  const answers = await Promise.all(many(20, (i) => askForSeat(server.url, `todos/${i}`)));
  expect([answers.filter(({ sessionId }) => sessionId).length, server.stats().rooms]).toEqual([
    3, 3,
  ]);
  expect(answers.find(({ error }) => error).error).toContain("limit of 3 rooms");
  await sleep(1100);
  // Asking again does not keep a room that nobody joins.
  await Promise.all(many(20, (i) => answers[i].sessionId && askForSeat(server.url, `todos/${i}`)));
  expect(existsSync(folder)).toBe(false);
  const clients = await Promise.all(many(3, (i) => enter(server.url, `todos/real${i}`)));
  expect([server.stats().rooms, clients.flatMap(({ errors }) => errors)]).toEqual([3, []]);
  expect(readdirSync(folder).filter((name) => !name.includes("real"))).toEqual([]);
});

test("one address cannot open all the rooms", async () => {
  const { url } = await serve({ rooms: { app }, maxRooms: 4 });
  const ask = (i, address) => askForSeat(url, `app/${i}`, { "x-forwarded-for": address });
  const answers = await Promise.all(many(4, (i) => ask(i, "192.0.2.1")));
  expect(answers.filter(({ error }) => /this address/.test(error))).toHaveLength(2);
  expect(await ask("other", "192.0.2.2")).toHaveProperty("sessionId");
});

test("only the listed origins may connect", async () => {
  const { url } = await serve({ rooms: { app }, origins: ["https://game.example"] });
  const ask = (origin) => askForSeat(url, "app/a", { origin });
  expect((await ask("https://other.example")).error).toContain("origin");
  const seat = await ask("https://game.example");
  const socket = new WebSocket(
    `${url}/${seat.room.processId}/${seat.room.roomId}?sessionId=${seat.sessionId}`,
    { origin: "https://other.example" },
  );
  await expect(once(socket, "open")).rejects.toThrow("hang up");
});

test("it shares an app's HTTP server, answers on a health route, and leaves the app's errors alone", async () => {
  const listeners = () =>
    ["unhandledRejection", "uncaughtException"].flatMap((name) => process.listeners(name));
  const http = createServer();
  await once(http.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => http.close().closeAllConnections());
  const server = await serve({ rooms: { race: raceRoom }, server: http, healthPath: "/health" });
  http.on("request", (_, response) => response.end("the app"));
  const get = (path) => fetch(server.url.replace("ws", "http") + path);
  await enter(server.url, "race", { game: race });
  await soon(() => server.stats().tickMs).toBeGreaterThan(0);
  const health = await (await get("/health")).json();
  expect(health).toMatchObject({ ok: true, rooms: 1, clients: 1 });
  expect([health.bytesIn > 0, health.bytesOut > 100]).toEqual([true, true]);
  expect(Symbol.for("@pm2/io") in globalThis).toBe(true);
  expect(listeners().filter(({ name }) => name.startsWith("bound on"))).toEqual([]);
  await server.stop();
  expect(await (await get("/health")).text()).toBe("the app");
});

test("a second server in one process is refused, and the first goes on", async () => {
  const { url } = await serve({ rooms: { app } });
  await expect(serve({ rooms: {} })).rejects.toThrow("runs a server already");
  await enter(url, "app");
});
