import { readFileSync, readdirSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/root.js";

const BASE = ["data", "math"];
const CORE = [...BASE, "store", "loop", "kit", "history", "async", "development"];

/** The folders and packages that each folder of the engine may import, besides itself. */
const ALLOWED = {
  data: [],
  math: ["data"],
  store: [...BASE, "mutative"],
  loop: [...BASE, "store"],
  kit: [...BASE, "store"],
  history: [...BASE, "store"],
  async: [...BASE, "store"],
  development: [...BASE, "store", "kit"],
  redux: [...BASE, "store", "loop"],
  "index.ts": CORE,
  maps: [...BASE, "store", "kit", "@rgrove/parse-xml", "earcut", "fzstd", "pako"],
  physics: [...BASE, "store", "kit", "@dimforge/rapier2d-deterministic-compat"],
  browser: [...CORE, "maps", "pixi.js"],
  multiplayer: [...CORE, "colyseus.js"],
  // It shares the protocol with the client.
  server: [
    ...CORE,
    "multiplayer",
    "node",
    "ioredis",
    ...["core", "ws-transport", "redis-presence", "redis-driver"].map(
      (name) => `@colyseus/${name}`,
    ),
  ],
  cli: ["data", "node"],
  react: [...CORE, "react"],
  web: [...CORE, "redux", "lit-html"],
  // From `browser` and `physics` it takes only files that need no Pixi and no Rapier.
  devtools: [...CORE, "redux", "web", "browser", "physics", "lit-html"],
};

function sourcesIn(folder) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((file) =>
    /\.tsx?$/.test(file),
  );
  return files.map((file) => {
    const path = join(ROOT, folder, file);
    const code = readFileSync(path, "utf8").replace(/\/\*.*?\*\/|(?<=^|\s)\/\/.*?$/gms, "");
    const imports = [...code.matchAll(/(?:\bfrom |^import |\bimport\()"([^"$]+)"/gm)].map(
      ([, name]) => name,
    );
    return { file: file.replaceAll(sep, "/"), part: file.split(sep)[0], path, code, imports };
  });
}

// The template is a game's source, which the engine only copies.
const engine = sourcesIn("engine").filter(({ file }) => !file.startsWith("cli/template/"));
const games = sourcesIn("games");
const targetOf = (source, name, folder) =>
  relative(join(ROOT, folder), join(dirname(source.path), name));

/** Lists what `find` finds in each source, so that a failure names the file. */
const faults = (sources, find) =>
  sources.flatMap((s) => (find(s) ?? []).map((what) => `${s.file}: ${what}`));

/** The modules that hold the games' rules: each `game.ts`, and all that it imports. */
const rules = games.filter(({ file }) => file.endsWith("/game.ts"));
for (const source of rules) {
  const paths = source.imports.map((name) => join(dirname(source.path), name));
  rules.push(...games.filter((each) => paths.includes(each.path) && !rules.includes(each)));
}

test("the engine's imports point one way", () => {
  const partOf = (source, name) =>
    name.startsWith(".")
      ? targetOf(source, name, "engine").split(sep)[0]
      : name.match(/^(@[^/]+\/)?[^/:]+/)[0];
  const isAllowed = (source, name) =>
    [source.part, ...ALLOWED[source.part]].includes(partOf(source, name));
  expect(engine.flatMap((source) => source.imports).length).toBeGreaterThan(100);
  expect(
    faults(engine, (source) => source.imports.filter((name) => !isAllowed(source, name))),
  ).toEqual([]);
});

test("the rest of the engine reaches the store through its index alone", () => {
  // The root's index names each public export in the file that documents it.
  const outside = engine.filter(({ part }) => part !== "store" && part !== "index.ts");
  const intoStore = (source) =>
    source.imports.filter((name) => targetOf(source, name, "engine").startsWith(`store${sep}`));
  expect(outside.flatMap(intoStore).length).toBeGreaterThan(30);
  expect(
    faults(outside, (source) =>
      intoStore(source).filter((name) => !name.endsWith("store/index.ts")),
    ),
  ).toEqual([]);
  const index = engine.find(({ file }) => file === "store/index.ts");
  expect(faults([...outside, ...games, index], ({ code }) => code.match(/kernel/gi))).toEqual([]);
});

test("no import is part of a cycle, not even that of a type", () => {
  const byPath = new Map([...engine, ...games].map((source) => [source.path, source]));
  const finished = new Set();
  const cycles = [];
  function visit(source, trail) {
    if (!source || finished.has(source)) return;
    if (trail.includes(source)) {
      cycles.push(
        [...trail.slice(trail.indexOf(source)), source].map(({ file }) => file).join(" → "),
      );
      return;
    }
    for (const name of source.imports) {
      visit(byPath.get(join(dirname(source.path), name)), [...trail, source]);
    }
    finished.add(source);
  }
  for (const source of byPath.values()) visit(source, []);
  expect(cycles).toEqual([]);
});

test("no folder has more than 16 source files", () => {
  const sizes = new Map();
  for (const { path } of [...engine, ...games]) {
    sizes.set(dirname(path), (sizes.get(dirname(path)) ?? 0) + 1);
  }
  expect([...sizes].filter(([, size]) => size > 16)).toEqual([]);
});

test("games import the engine by its package name", () => {
  const leaves = (source) =>
    source.imports.filter((name) => targetOf(source, name, "games").startsWith(".."));
  expect(faults(games, leaves)).toEqual([]);
});

test("the root entry and the games' rules use no DOM, and the rules no other package", () => {
  const core = engine.filter(({ part }) => [...CORE, "maps", "physics"].includes(part));
  expect(
    faults([...core, ...rules], ({ code }) => code.match(/\b(window|document|navigator)\./g)),
  ).toEqual([]);
  expect(
    faults(rules, ({ imports }) =>
      imports.filter((name) => !/^(\.|escapement(\/maps|\/physics)?$)/.test(name)),
    ),
  ).toEqual([]);
});

test("the store, the kit and the games' rules use no clock, and no maths that differs between engines", () => {
  const exact = "abs|ceil|clz32|floor|fround|imul|max|min|round|sign|sqrt|trunc|[A-Z]";
  const unsafe = new RegExp(
    `\\bMath\\b(?!\\.(${exact}))\\S*|\\s\\*\\*=?\\s|\\b(Date\\.now|new Date|performance|setTimeout|setInterval)\\b`,
    "g",
  );
  expect(
    "Math.sin(a) + a ** 2 + Math.random() + Date.now() + Math.sqrt(Math.PI)".match(unsafe),
  ).toHaveLength(4);
  // The one exception names generated code at random, which no result depends on.
  const sources = engine.filter(
    ({ part, file }) =>
      ["math", "store", "kit", "maps", "physics"].includes(part) && file !== "store/generate.ts",
  );
  expect(faults([...sources, ...rules], ({ code }) => code.match(unsafe))).toEqual([]);
});

test("the engine has no variable or collection at module level to share between stores", () => {
  const shared = /^(export )?(let |var |const \w+(: [^=]+)? = new (Weak)?(Map|Set)\b).*/gm;
  expect(faults(engine, ({ code }) => code.match(shared))).toEqual([]);
});
