import { readFileSync, readdirSync } from "node:fs";

const root = new URL("../../", import.meta.url);

export const PAGES = [
  "README.md",
  ...readdirSync(new URL("docs", root))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
export const readPage = (page) => readFileSync(new URL(page, root), "utf8");

/** A page's TypeScript examples. A block that imports nothing continues the one before it. */
export function examplesIn(page) {
  const examples = [];
  for (const [, language, code] of readPage(page).matchAll(/^```(tsx?)\n(.*?)^```$/gms)) {
    if (/^import /m.test(code)) examples.push({ language, code });
    else examples.at(-1).code += code;
  }
  const name = page.replace(/\W/g, "-");
  return examples.map(({ language, code }, index) => ({
    file: `${name}-${index + 1}.${language}`,
    code,
  }));
}
