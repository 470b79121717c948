import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "colyseus.js";
import { createLoop } from "escapement";
import { startServer } from "escapement/server";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/commands.js";
import { rooms } from "../support/rooms.js";
import { connect, forkServer, freePort } from "../support/servers.js";

const folder = scratchFolder();
const reports = [];
const soon = (read) => expect.poll(read, { timeout: 20_000 });
let server;
beforeAll(
  async () =>
    (server = await startServer({
      rooms,
      port: 0,
      folder,
      onError: (error) => reports.push(error.message),
    })),
);
afterAll(() => server.stop());

const hello = (instance) => ({ protocol: 1, version: 1, instance, secret: String(Math.random()) });

/** A client that speaks the protocol by hand, and keeps to none of its limits. */
async function rawClient(instance) {
  const room = await new Client(server.url).joinOrCreate("game", hello(instance));
  const client = { room, messages: [], isOpen: true, number: 0 };
  room.onMessage("m", (text) => client.messages.push(JSON.parse(text)));
  room.onLeave(() => (client.isOpen = false));
  onTestFinished(() => client.isOpen && room.leave());
  client.of = (kind) => client.messages.filter(([each]) => each === kind);
  client.events = () =>
    client.of("step").flatMap(([, , entries = []]) => entries.map(([, , event]) => event));
  client.send = (event, ahead = 0) =>
    room.send(
      "m",
      JSON.stringify(["event", ++client.number, client.of("step").at(-1)[1] + ahead, event]),
    );
  await soon(() => client.of("step").length).toBeGreaterThan(0);
  return client;
}

test("it listens on loopback, and joining and leaving arrive as events", async () => {
  expect(server.url).toMatch(/^ws:\/\/127\.0\.0\.1:/);
  const [a, b] = [0, 1].map(() => connect(server.url, "game/door"));
  onTestFinished(createLoop(a.store).stop);
  await soon(() => a.store.getEntity("log").players.length).toBe(2);
  b.connection.stop();
  await soon(() => a.store.getEntity("log").players).toEqual([a.connection.player]);
});

test.each([
  ...["add", "remove", "morph", "update", "join", "#log:say", "escapement/edit", "constructor"].map(
    (type) => [type, { type }, 0, /may send only/],
  ),
  [
    "a payload that fails its check",
    { type: "doom", payload: "now" },
    0,
    /failed the room's check/,
  ],
  [
    "a large event",
    { type: "say", payload: "x".repeat(20_000) },
    0,
    /size is past the limit of 16384/,
  ],
  [
    "a deep event",
    { type: "say", payload: JSON.parse("[".repeat(40) + "]".repeat(40)) },
    0,
    /past 32 levels/,
  ],
  ["a __proto__ key", { type: "say", payload: JSON.parse('{"__proto__":1}') }, 0, /__proto__/],
  ["an event far ahead", { type: "say" }, 999, /180 ticks ahead/],
  ["an event that fails the update", { type: "fail" }, 0, /"fail" failed/],
])(
  "%s is refused, and the next event goes through under its true sender",
  async (_, event, ahead, reason) => {
    const client = await rawClient("refusals");
    client.send(event, ahead);
    client.send({ type: "say", payload: "fine", sender: "someone else", meta: 1 });
    await soon(() => client.events()).toContainEqual({
      type: "say",
      payload: "fine",
      sender: client.of("snapshot")[0][1].player,
    });
    expect(client.of("refused")).toEqual([["refused", 1, expect.stringMatching(reason)]]);
  },
);

test("a flood is refused by its rate, and then disconnected", async () => {
  const client = await rawClient("flood");
  for (let i = 0; i < 4000; i++) client.send({ type: "say" });
  await soon(() => client.isOpen).toBe(false);
  expect(client.of("refused")[0][2]).toMatch(/rate limit is 600/);
});

test.each([
  ["m", "not json"],
  ["m", { an: "object" }],
  ["m", "x".repeat(300_000)],
  ["constructor", "x"],
])("a malformed message (%#) ends that connection and no other", async (type, message) => {
  const [client, other] = [await rawClient("garbage"), await rawClient("garbage")];
  client.room.send(type, message);
  await soon(() => client.isOpen).toBe(false);
  await soon(() => other.events().at(-1)?.type).toBe("leave");
});

test("another version or protocol, a failed authentication and a full room are refused by name", async () => {
  const ann = connect(server.url, "club", { version: 2, auth: { name: "ann", password: "open" } });
  await soon(() => ann.connection.player).toBe("ann");
  for (const [options, reason] of [
    [{}, /version of the game is 1, and the server's is 2/],
    [{ version: 2, auth: { name: "bo", password: "guess" } }, /authentication failed/],
    [{ version: 2, auth: { name: "bo", password: "open" } }, /room is full/],
  ]) {
    const { connection, errors } = connect(server.url, "club", options);
    await soon(() => [connection.state, errors]).toEqual([
      "refused",
      [expect.stringMatching(reason)],
    ]);
  }
  const client = new Client(server.url);
  await expect(client.joinOrCreate("game", { ...hello("x"), protocol: 9 })).rejects.toThrow(
    /protocol is 9/,
  );
  await expect(client.joinOrCreate("todos", hello("../escape"))).rejects.toThrow(/malformed/);
  await expect(client.create("game", hello("x"))).rejects.toThrow(/invalid method/);
});

test("a room whose own tick fails is closed with a report, and other rooms go on", async () => {
  const [doomed, other] = [await rawClient("doomed"), await rawClient("spared")];
  doomed.send({ type: "doom", payload: doomed.of("step").at(-1)[1] + 60 });
  await soon(() => doomed.isOpen).toBe(false);
  expect([doomed.of("closed")[0][1], reports.at(-1)]).toEqual([
    expect.stringContaining("poisoned"),
    expect.stringMatching(/"game\/doomed".*tick failed/),
  ]);
  const steps = other.of("step").length;
  await soon(() => other.of("step").length).toBeGreaterThan(steps);
});

test("the format-1 sample of a room opens for good, and a damaged room is reported and left as it is", async () => {
  cpSync(
    new URL("../samples/room-format-1.json", import.meta.url),
    join(folder, "todos.sample.json"),
  );
  await soon(connect(server.url, "todos/sample").titles).toEqual(["tea", "milk"]);
  writeFileSync(join(folder, "todos.damaged.json"), "{");
  connect(server.url, "todos/damaged");
  await soon(() => reports.join()).toMatch(/"todos\/damaged".*cut short/);
  expect(readFileSync(join(folder, "todos.damaged.json"), "utf8")).toBe("{");
});

test("after a kill and a restart a kept room has every confirmed event once, and a signal stops it cleanly", async () => {
  const env = { PORT: await freePort(), ROOMS_FOLDER: join(folder, "killed") };
  const first = await forkServer(env);
  const writer = connect(first.url, "todos/list");
  const titles = Array.from({ length: 60 }, (_, i) => `item ${i}`);
  for (const title of titles.slice(0, 30)) writer.store.notify("item", title);
  await soon(() => writer.connection.pending).toBe(0);
  for (const title of titles.slice(30)) writer.store.notify("item", title);
  await first.end("SIGKILL");
  const second = await forkServer(env);
  await soon(connect(second.url, "todos/list").titles).toEqual(titles);
  expect([writer.errors, await second.end("SIGTERM")]).toEqual([[], [0, null]]);
});
