import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, typeCheck, writeFiles } from "./support/commands.js";
import { ROOT } from "./support/root.js";
import { PAGES, examplesIn, readPage } from "./support/examples.js";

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

test("every link to a file leads to one", () => {
  const links = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, to]) =>
      join(ROOT, dirname(page), to),
    ),
  );
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
