import { defineConfig, type Plugin } from "vite";

/** Maps and pictures are fetched, so Vite does not know by itself that the page has used them. */
const reloadForPublic: Plugin = {
  name: "reload-for-public",
  handleHotUpdate({ file, server }) {
    if (file.startsWith(server.config.publicDir)) server.ws.send({ type: "full-reload" });
  },
};

export default defineConfig({
  // Relative links, so that the build runs from any folder.
  base: "./",
  server: {
    // With its overlay up, Vite would reload the page for the edit that mends a broken one.
    hmr: { overlay: false },
    // By default a write within 50 ms of the last, such as a formatter's, is never seen.
    watch: { awaitWriteFinish: { stabilityThreshold: 20, pollInterval: 10 } },
  },
  plugins: [reloadForPublic],
  resolve: { dedupe: ["pixi.js"] },
  // Pixi alone is past the default.
  build: { chunkSizeWarningLimit: 1000 },
});
