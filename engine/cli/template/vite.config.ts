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
  // With its overlay up, Vite would reload the page for the edit that mends a broken one.
  server: { hmr: { overlay: false } },
  plugins: [reloadForPublic],
  resolve: { dedupe: ["pixi.js"] },
  // Pixi alone is past the default.
  build: { chunkSizeWarningLimit: 1000 },
});
