import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { createStore } from "escapement";
import { multiplayerMiddleware } from "escapement/multiplayer";
import { startServer } from "escapement/server";
import { expect, onTestFinished } from "vitest";
import { urlOf } from "../../games/duel/vite-plugin.ts";
import { rooms } from "./rooms.js";
import { ROOT } from "./root.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs what `npm run server` runs, on the test rooms, until the test ends. */
export async function forkServer(env) {
  const child = fork(join(ROOT, "games/duel/serve.js"), [join(ROOT, "test/support/rooms.js")], {
    env: { ...process.env, ...env },
    execArgv: [],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const exit = once(child, "exit");
  const end = (signal) => (child.kill(signal), exit);
  onTestFinished(() => end("SIGKILL"));
  const url = await urlOf(child);
  if (url === undefined) throw new Error(`The server did not start. ${log}`);
  return { url, end, signal: (name) => child.kill(name), log: () => log };
}

/** Starts a server in this process, until the test ends. */
export async function serve(options) {
  const reports = [];
  const onError = (error) => reports.push(error.message);
  const server = await startServer({ ...(!options.server && { port: 0 }), onError, ...options });
  onTestFinished(server.stop);
  return Object.assign(server, { reports });
}

export const soon = (read, timeout = 20_000) => expect.poll(read, { timeout });

/** Asks for a seat as a client would, and gives the answer. */
export async function askForSeat(url, room, headers) {
  const [kind, instance] = room.split("/");
  const body = JSON.stringify({ protocol: 1, version: 1, instance, secret: String(Math.random()) });
  const route = `${url.replace("ws", "http")}/matchmake/joinOrCreate/${kind}`;
  return (await fetch(route, { method: "POST", body, headers })).json();
}

export function connect(
  serverUrl,
  room,
  { game = rooms[room.split("/")[0]].game, ...options } = {},
) {
  const middleware = multiplayerMiddleware({ serverUrl, room, reconnectionDelay: 100, ...options });
  const errors = [];
  const store = createStore({
    ...game,
    middlewares: [middleware],
    onError: (error) => errors.push(error.message),
  });
  onTestFinished(middleware.connection.stop);
  return {
    store,
    errors,
    connection: middleware.connection,
    titles: () => store.getEntity("list").items.map(({ title }) => title),
  };
}
