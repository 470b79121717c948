import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { duelServer } from "./games/duel/vite-plugin.ts";
import { playgroundRuntime } from "./games/playground/vite-plugin.ts";
import { aliases } from "./games/shared/aliases.js";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const pages = readdirSync(here("games"))
  .map((name) => here(`games/${name}/index.html`))
  .filter((page) => existsSync(page));

/** Soaks and other slow tests, which `npm test` leaves to `npm run test:long`. */
const LONG = "test/**/*.long.test.js";

const inBrowser = {
  globalSetup: "test/browser/support/set-up.js",
  // Software WebGL is heavy, so these run after the rest, two at a time.
  sequence: { groupOrder: 1 },
  maxWorkers: 2,
  testTimeout: 120_000,
  hookTimeout: 240_000,
  expect: { poll: { timeout: 20_000 } },
};

export default defineConfig({
  // Relative links, so that the built site works under any sub-path.
  base: "./",
  appType: "mpa",
  plugins: [duelServer(), playgroundRuntime()],
  server: {
    // With its overlay up, Vite would reload the page for the edit that mends a broken one.
    hmr: { overlay: false },
    // By default a write within 50 ms of the last, such as a formatter's, is never seen.
    watch: { awaitWriteFinish: { stabilityThreshold: 20, pollInterval: 10 } },
  },
  resolve: { alias: aliases },
  optimizeDeps: { entries: ["index.html", "games/*/index.html", "test/browser/*.html"] },
  build: { rolldownOptions: { input: [here("index.html"), ...pages] } },
  test: {
    // By default Vitest leaves a core free, which on two cores is half of the machine.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: ["test/**/*.test.js"],
          exclude: ["test/browser/**", "test/cluster/**", LONG],
          testTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: { name: "cluster", include: ["test/cluster/*.test.js"], testTimeout: 120_000 },
      },
      {
        extends: true,
        test: {
          ...inBrowser,
          name: "browser",
          include: ["test/browser/**/*.test.js"],
          exclude: [LONG],
        },
      },
      {
        extends: true,
        test: { ...inBrowser, name: "long", include: [LONG], sequence: { groupOrder: 2 } },
      },
    ],
  },
});
