import { fork, type ChildProcess } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** What a forked `serve.js` says once it listens. Colyseus's monitoring sends messages of its own. */
export function urlOf(child: ChildProcess): Promise<string | undefined> {
  return new Promise((resolve) => {
    child.on("message", (message) => {
      if (typeof message === "string") resolve(message);
    });
    child.on("exit", () => resolve(undefined));
  });
}

/** Runs the duel's server beside Vite's, on a free port, and passes `/rooms` on to it. */
export function duelServer(): Plugin {
  let child: ChildProcess | undefined;
  return {
    name: "duel-server",
    apply: (_, { command, mode, isPreview }) =>
      command === "serve" && mode !== "test" && !isPreview,

    async config() {
      const env = { ...process.env, PORT: "0", HOST: "127.0.0.1", REDIS_URL: "" };
      child = fork(here("serve.js"), [], { env, execArgv: [] });
      const url = await urlOf(child);
      if (url === undefined) {
        return console.error("The duel's server did not start, so the duel is against the bot.");
      }
      const rooms = {
        target: url.replace("ws", "http"),
        ws: true,
        rewrite: (path: string) => path.replace(/^\/rooms/, ""),
      };
      return {
        define: { "import.meta.env.VITE_SERVER_URL": '"/rooms"' },
        server: { proxy: { "/rooms/": rooms } },
      };
    },

    // Clients and server must run the same rules, so an edit to them restarts both.
    configureServer(server) {
      server.watcher.on("change", (path) => {
        if (path === here("game.ts")) void server.restart();
      });
    },

    closeBundle() {
      child?.kill();
    },
  };
}
