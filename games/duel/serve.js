// npm run server: serves the rooms of server.ts, or of the module that is named. Node 20 cannot
// load TypeScript, so Vite does. It reads PORT, HOST, REDIS_URL, PUBLIC_ADDRESS and ROOMS_FOLDER.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createServer } from "vite";
import { aliases } from "../shared/aliases.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const vite = await createServer({
  configFile: false,
  root: here("../.."),
  resolve: { alias: aliases },
  optimizeDeps: { noDiscovery: true },
  cacheDir: "node_modules/.vite-rooms",
  server: { middlewareMode: true, ws: false, watch: null },
});

const { startServer } = await vite.ssrLoadModule(here("../../engine/server/index.ts"));
const { rooms } = await vite.ssrLoadModule(
  process.argv[2] ? resolve(process.argv[2]) : here("server.ts"),
);
const { PORT = 3000, HOST, REDIS_URL, PUBLIC_ADDRESS, ROOMS_FOLDER } = process.env;
const server = await startServer({
  rooms,
  port: Number(PORT),
  host: HOST,
  redisUrl: REDIS_URL,
  publicAddress: PUBLIC_ADDRESS,
  folder: ROOMS_FOLDER,
});

// It also stops with the process that forked it.
for (const signal of ["SIGINT", "SIGTERM", "disconnect"]) {
  process.on(signal, () => server.stop().then(() => process.exit(0)));
}
if (process.send) {
  process.send(server.url);
} else {
  console.log(`Rooms are served at ${server.url}`);
}
