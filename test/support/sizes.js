import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { ROOT } from "./root.js";

const PEERS = /^(pixi\.js|react|lit-html|colyseus\.js|@dimforge)/;

/** A production bundle of some exports, without the peers. */
export async function bundle(names, entry = "") {
  const source = `export ${names} from ${JSON.stringify(join(ROOT, "engine", entry, "index.ts"))};`;
  const { output } = await build({
    configFile: false,
    publicDir: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? id : null),
        load: (id) => (id === "entry" ? source : null),
      },
    ],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input: "entry", external: PEERS, preserveEntrySignatures: "strict" },
    },
  });
  const code = output.map((chunk) => chunk.code).join("");
  return { code, size: gzipSync(code, { level: 9 }).length };
}

export async function measureSizes() {
  const sizes = {
    "createStore and createLoop": (await bundle("{ createStore, createLoop }")).size,
  };
  for (const entry of [
    "",
    "browser",
    "maps",
    "physics",
    "react",
    "web",
    "devtools",
    "multiplayer",
  ]) {
    sizes[`all of escapement${entry && "/"}${entry}`] = (await bundle("*", entry)).size;
  }
  return sizes;
}
