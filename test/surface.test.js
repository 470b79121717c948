// Each exported name is a promise, so `surface.json` pins them all.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createLoop, createManualClock, createStore, vec } from "escapement";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/root.js";
import { bundle } from "./support/sizes.js";
import surface from "./surface.json" with { type: "json" };

const read = (path) => readFileSync(path, "utf8");

/** Every name in an entry's index, types included, with the module that it comes from. */
function exportsOf(entry) {
  const index = join(ROOT, entry.replace("escapement", "engine"), "index.ts");
  const statements = read(index).matchAll(
    /^export (?:type )?(?:\{([^}]*)\}|\* as (\w+)) from "([^"]+)"/gm,
  );
  return [...statements].flatMap(([, list, namespace, from]) =>
    (list ?? namespace).match(/(?<!\w)(?!type )\w+/g).map((name) => ({
      name,
      file: from.startsWith(".") && list ? join(dirname(index), from) : undefined,
    })),
  );
}

test("the package has these entries", () => {
  const entries = Object.keys(JSON.parse(read(join(ROOT, "package.json"))).exports).filter(
    (path) => !/\.\w+$/.test(path),
  );
  expect(new Set(entries.map((path) => path.replace(".", "escapement")))).toEqual(
    new Set(Object.keys(surface)),
  );
});

describe.each(Object.keys(surface))("%s", (entry) => {
  const names = exportsOf(entry);

  test("exports exactly the pinned names", () => {
    expect(new Set(names.map(({ name }) => name))).toEqual(new Set(surface[entry]));
  });

  test("each export has a doc comment", () => {
    const isDocumented = ({ name, file }) =>
      !file ||
      new RegExp(`\\*/\\n(// oxlint.*\\n)?export (async )?\\w+ ${name}\\b`).test(read(file));
    expect(names.filter((each) => !isDocumented(each)).map(({ name }) => name)).toEqual([]);
  });
});

test("vec, a store, its api and a loop have exactly these members", () => {
  const store = createStore();
  const loop = createLoop(store, { clock: createManualClock() });
  const members = (object) => Object.keys(object).sort().join(" ");
  expect([vec, store, store.getApi(), loop].map(members)).toEqual([
    "add angle distance dot fromAngle length limit normalize rotate scale sub",
    "@@observable dispatch extras getApi getEntity getState getType getTypes hash notify on replaceReducer reset setState setType settled subscribe tick update watch",
    "dispatch event getEntities getEntity getType getTypes nextId notify query random tick",
    "alpha dt pause paused resume step stop timeScale",
  ]);
});

test("the store with the loop is under 32 kB, and a bundler drops the parts that a game does not use", async () => {
  const { code, size } = await bundle("{ createStore, createLoop }");
  expect(size).toBeLessThan(32_000);
  expect(code).not.toMatch(/collisionEnter|inOut|escapement-|timers/);
  expect((await bundle("{ collisionSystem }")).code).toMatch(/collisionEnter/);
});
