import { defineConfig } from "vite";

export default defineConfig({
  // Relative links, so that the build runs from any folder.
  base: "./",
  // With its overlay up, Vite would reload the page for the edit that mends a broken one.
  server: { hmr: { overlay: false } },
  resolve: { dedupe: ["pixi.js"] },
  // Pixi alone is past the default.
  build: { chunkSizeWarningLimit: 1000 },
});
