import { createServer } from "vite";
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

/** Vitest's global set-up: one server for all the browser tests. */
export default async function setUp({ provide }) {
  const { url, close } = await serve({ cacheDir: "node_modules/.vite-tests" });
  provide("url", url);
  return close;
}
