import { spawn } from "node:child_process";
import { once } from "node:events";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { redisStorage } from "../../engine/server/storage.ts";
import { connect, forkServer, freePort } from "../support/servers.js";

const soon = (read) => expect.poll(read, { timeout: 40_000 });

async function startRedis() {
  const port = await freePort();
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
  return { url, redis };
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
  const open = redisStorage((await startRedis()).redis);
  const old = await open("todos", "a");
  await old.write("first");
  expect((await open("todos", "a")).text).toBe("first");
  await expect(old.write("late")).rejects.toThrow(/opened again elsewhere/);
});
