import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { redisStorage } from "../../engine/server/host/storage.ts";
import { rooms, todos } from "../support/rooms.js";
import { connect, forkServer, freePort, serve } from "../support/servers.js";

const soon = (read) => expect.poll(read, { timeout: 40_000 });

async function startRedis(given) {
  const port = given ?? (await freePort());
  const child = spawn("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    String(port),
    "--save",
    "",
  ]);
  await once(child, "spawn").catch((cause) => {
    throw new Error("The cluster tests need redis-server on the PATH.", { cause });
  });
  const url = `redis://127.0.0.1:${port}`;
  const redis = new Redis(url).on("error", () => {});
  onTestFinished(() => void (redis.disconnect(), child.kill()));
  await redis.ping();
  return { url, redis, port, kill: () => (child.kill("SIGKILL"), once(child, "exit")) };
}

test("clients of two processes meet in one room, which comes back on the other when its process is killed", async () => {
  const { url: REDIS_URL, redis } = await startRedis();
  const servers = [
    await forkServer({ REDIS_URL, PORT: await freePort() }),
    await forkServer({ REDIS_URL, PORT: await freePort() }),
  ];
  const clients = servers.map(({ url }) => connect(url, "todos/shared"));
  clients.forEach(({ store }, index) => store.notify("item", `from ${index}`));
  await soon(() =>
    clients.map(({ titles, connection }) => [titles().length, connection.pending]),
  ).toEqual([
    [2, 0],
    [2, 0],
  ]);
  const confirmed = clients[0].titles();
  expect(clients[1].titles()).toEqual(confirmed);

  const listings = Object.values(await redis.hgetall("roomcaches")).map((text) => JSON.parse(text));
  expect(listings).toHaveLength(1);
  const host = servers.findIndex(({ url }) => url.endsWith(listings[0].publicAddress));
  await servers[host].end("SIGKILL");
  clients[1 - host].store.notify("item", "after");
  await soon(connect(servers[1 - host].url, "todos/shared").titles).toEqual([
    ...confirmed,
    "after",
  ]);
  expect([clients[1 - host].errors, await servers[1 - host].end("SIGTERM")]).toEqual([
    [],
    [0, null],
  ]);
});

test("a process that has lost a room to another can no longer write it", async () => {
  const { open } = redisStorage((await startRedis()).redis);
  const old = await open("todos/a");
  await old.write("first");
  expect((await open("todos/a")).text).toBe("first");
  await expect(old.write("late")).rejects.toThrow(/opened again elsewhere/);
});

const forkOn = async ({ url }) => forkServer({ REDIS_URL: url, PORT: await freePort() });

test.each([
  [5, "keeps"],
  [18, "loses"],
])("a process that stalls for %d seconds %s its room, which stays one", async (seconds) => {
  const redis = await startRedis();
  const one = await forkOn(redis);
  const ann = connect(one.url, "open/x");
  await soon(() => ann.connection.state).toBe("online");
  const two = await forkOn(redis);
  one.signal("SIGSTOP");
  const bo = connect(two.url, "open/x");
  await sleep(1000 * seconds);
  if (seconds > 15) await soon(() => bo.connection.state).toBe("online");
  one.signal("SIGCONT");
  await soon(() => bo.connection.state).toBe("online");
  for (const { store } of [ann, bo]) store.notify("item", "hello");
  await soon(() => [ann, bo].map(({ titles }) => titles().length)).toEqual([2, 2]);
  expect(one.log().includes("taken it over")).toBe(seconds > 15);
});

test("after Redis was away for 12 seconds and has lost its data, clients find the room that is open", async () => {
  const redis = await startRedis();
  const one = await forkOn(redis);
  const ann = connect(one.url, "todos/x");
  ann.store.notify("item", "before");
  await soon(() => [ann.connection.state, ann.connection.pending]).toEqual(["online", 0]);
  const two = await forkOn(redis);
  await redis.kill();
  ann.store.notify("item", "during");
  const bo = connect(two.url, "todos/x");
  await sleep(12_000);
  expect([ann.connection.pending, bo.errors.length > 0]).toEqual([1, true]);
  await startRedis(redis.port);
  await soon(bo.titles).toEqual(["before", "during"]);
  expect(await Promise.all([one.end("SIGTERM"), two.end("SIGTERM")])).toEqual([
    [0, null],
    [0, null],
  ]);
});

test("stop() ends while Redis is away, and names the room that it could not keep", async () => {
  const redis = await startRedis();
  const server = await forkOn(redis);
  const { connection } = connect(server.url, "todos/last");
  await soon(() => connection.state).toBe("online");
  await redis.kill();
  expect(await server.end("SIGTERM")).toEqual([0, null]);
  expect(server.log()).toMatch(/"todos\/last": It has closed, and could not be kept/);
});

test("quick matches meet across processes, and one process can close another's room", async () => {
  const redis = await startRedis();
  const far = await forkOn(redis);
  const named = connect(far.url, "open/far");
  await soon(() => named.connection.state).toBe("online");
  const near = await serve({ rooms, redisUrl: redis.url, port: await freePort() });
  const clients = [far, near].map(({ url }) =>
    connect(url, "open", { game: todos, quickMatch: true }),
  );
  await soon(() => clients.map(({ connection }) => connection.state)).toEqual(["online", "online"]);
  expect(clients[0].connection.room).toBe(clients[1].connection.room);
  await near.room("open/far").close("that will do.");
  await soon(() => named.errors).toEqual([expect.stringContaining("that will do.")]);
  await near.stop();
});
