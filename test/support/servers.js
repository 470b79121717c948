import { fork } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { createStore } from "escapement";
import { multiplayerMiddleware } from "escapement/multiplayer";
import { onTestFinished } from "vitest";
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
  });
  const exit = once(child, "exit");
  const end = (signal) => (child.kill(signal), exit);
  onTestFinished(() => end("SIGKILL"));
  const url = await urlOf(child);
  if (url === undefined) throw new Error("The server did not start.");
  return { url, end };
}

export function connect(serverUrl, room, options) {
  const middleware = multiplayerMiddleware({ serverUrl, room, reconnectionDelay: 100, ...options });
  const errors = [];
  const { game } = rooms[room.split("/")[0]];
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
