import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import Slugger from "github-slugger";
import { expect, test } from "vitest";
import { scratchFolder, typeCheck, writeFiles } from "../support/commands.js";
import { ROOT } from "../support/root.js";
import { PAGES, examplesIn, readPage } from "../support/examples.js";
import surface from "../surface.json" with { type: "json" };
import { makeReference } from "./reference.js";

const folder = scratchFolder();
const examples = PAGES.flatMap(examplesIn);
const RESULT = /^(\s*)(.+); \/\/ → (.+)$/gm;

test("every example type-checks, strictly", () => {
  const compilerOptions = { noUnusedLocals: false, noUnusedParameters: false, jsx: "react-jsx" };
  writeFiles(join(folder, "typed"), {
    ...Object.fromEntries(examples.map(({ file, code }) => [file, code])),
    "tsconfig.json": { extends: join(ROOT, "tsconfig.json"), compilerOptions, include: ["."] },
  });
  expect(typeCheck(join(folder, "typed"))).toBe("");
});

test.each(examples.filter(({ code }) => code.match(RESULT)))(
  "$file gives the results that it shows",
  async ({ file, code }) => {
    const checked = code.replace(RESULT, "$1expect($2).toEqual($3);");
    writeFiles(folder, { [file]: `import { expect } from "vitest";\n${checked}` });
    expect.hasAssertions();
    await import(join(folder, file));
  },
);

const REFERENCE = readdirSync(join(ROOT, "docs/reference")).map((name) => `docs/reference/${name}`);
const proseOf = (page) => readPage(page).replace(/^```.*?^```$/gms, "");

function anchorsOf(page) {
  const slugger = new Slugger();
  return proseOf(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) => slugger.slug(heading));
}

test("every link leads to a file of the packed package, and to a heading in it", () => {
  const { files } = JSON.parse(readPage("package.json"));
  const isPacked = (path) =>
    ["README.md", "LICENSE", ...files].some((each) => `${path}/`.startsWith(`${each}/`));
  const links = [...PAGES, ...REFERENCE].flatMap((page) =>
    Array.from(
      proseOf(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)#?([^)"]*)/g),
      ([, to, anchor]) => ({
        page,
        path: to ? posix.join(posix.dirname(page), to) : page,
        anchor,
      }),
    ),
  );
  const isAlive = ({ path, anchor }) =>
    isPacked(path) && existsSync(join(ROOT, path)) && (!anchor || anchorsOf(path).includes(anchor));
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((link) => !isAlive(link))).toEqual([]);
});

test("the contents list every page", () => {
  const listed = Array.from(
    readPage("docs/README.md").matchAll(/^\s*(?:-|\d+\.) \[.*?\]\((.*?)\)/gm),
    ([, to]) => `docs/${to}`,
  );
  expect(new Set(listed)).toEqual(
    new Set([...PAGES, ...REFERENCE].filter((page) => !page.endsWith("README.md"))),
  );
});

test("the reference is what npm run reference writes, and has every export", async () => {
  const pages = await makeReference();
  expect(Object.fromEntries(REFERENCE.map((page) => [page, readPage(page)]))).toEqual(pages);
  const headings = new Set(
    Object.values(pages)
      .join("")
      .match(/(?<=^## `)\w+/gm),
  );
  expect(
    Object.values(surface)
      .flat()
      .filter((name) => !headings.has(name)),
  ).toEqual([]);
});
