import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, typeCheck, writeFiles } from "../support/commands.js";
import { ROOT } from "../support/root.js";

const EXAMPLES = join(ROOT, "games/playground/examples");
const folder = scratchFolder();
const read = (path) => readFileSync(path, "utf8");

test("every example of the playground type-checks", () => {
  writeFiles(folder, {
    "tsconfig.json": { extends: join(ROOT, "tsconfig.json"), include: [EXAMPLES] },
  });
  expect(typeCheck(folder)).toBe("");
});

test("between them, the examples use every part of the kit, of maps and of physics", () => {
  const files = readdirSync(EXAMPLES, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const imported = files
    .flatMap((name) => read(join(EXAMPLES, name)).match(/^import [^;]*/gm))
    .join()
    .match(/\w+/g);
  const valuesIn = (index, from) =>
    Array.from(read(join(ROOT, "engine", index)).matchAll(/^export \{([^}]*)\} from "(.*?)"/gm))
      .filter(([, , source]) => source.startsWith(from))
      .flatMap(([, names]) => names.match(/\b(?<!type )(?!type\b)\w+/g));
  const parts = [
    valuesIn("index.ts", "./kit/"),
    valuesIn("maps/index.ts", "."),
    valuesIn("physics/index.ts", "."),
  ].flat();
  expect(parts.length).toBeGreaterThan(60);
  expect(parts.filter((name) => !imported.includes(name))).toEqual([]);
});
