import { fileURLToPath } from "node:url";
import { build, type Plugin, type Rolldown } from "vite";
import { aliases } from "../shared/aliases.js";

const RAPIER = "@dimforge/rapier2d-deterministic-compat";
const FOLDER = "games/playground/runtime";
const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const SCRIPTS: Readonly<Record<string, { entry: string; name: string }>> = {
  "frame.js": { entry: here("frame/main.ts"), name: "playground" },
  "rapier.js": { entry: here(`../../node_modules/${RAPIER}/dist/rapier.mjs`), name: "RAPIER" },
};

async function bundle(file: string): Promise<string> {
  const [{ output }] = (await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    resolve: { alias: [...aliases, { find: RAPIER, replacement: here("frame/rapier.ts") }] },
    // With the engine's warnings, since this is where people learn.
    define: { "process.env.NODE_ENV": '"development"', "import.meta.url": '"about:blank"' },
    build: { write: false, lib: { ...SCRIPTS[file], formats: ["iife"] } },
  })) as Rolldown.RolldownOutput[];
  return output[0].code;
}

/** Makes the two classic scripts that the playground's sandboxed frame loads. */
export function playgroundRuntime(): Plugin {
  const made = new Map<string, Promise<string>>();
  return {
    name: "playground-runtime",
    configureServer({ middlewares, watcher }) {
      watcher.on("change", () => made.delete("frame.js"));
      middlewares.use(`/${FOLDER}`, ({ url = "" }, response, next) => {
        const file = url.slice(1);
        if (!Object.hasOwn(SCRIPTS, file)) return next();
        if (!made.has(file)) made.set(file, bundle(file));
        made
          .get(file)!
          .then(
            (code) =>
              response.setHeader("Content-Type", "text/javascript; charset=utf-8").end(code),
            next,
          );
      });
    },
    async generateBundle() {
      for (const file of Object.keys(SCRIPTS)) {
        this.emitFile({ type: "asset", fileName: `${FOLDER}/${file}`, source: await bundle(file) });
      }
    },
  };
}
