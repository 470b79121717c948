import { dirname } from "node:path";
import { createServer, preview } from "vite";
import { ROOT } from "../../support/root.js";

/** Serves a folder as `npm start` does, on a free port. */
export async function serve(options = {}) {
  const server = await createServer({
    root: ROOT,
    logLevel: "warn",
    server: { host: "127.0.0.1", port: 0, watch: { ignored: () => true } },
    ...options,
  });
  await server.listen();
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Serves a folder of built files, on a free port. */
export async function serveBuilt(folder) {
  const server = await preview({
    root: dirname(folder),
    configFile: false,
    appType: "mpa",
    build: { outDir: folder },
    preview: { host: "127.0.0.1", port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
