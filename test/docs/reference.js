// npm run reference: writes docs/reference/ from the declarations and their doc comments.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { format, resolveConfig } from "prettier";
import { ROOT } from "../support/root.js";

/** Each page's name, its title, its entry, and for the root entry the source files that it covers. */
const PAGES = [
  ["store", "The store", "", /^(store|development|data)\//],
  ["loop", "The loop and maths", "", /^(loop|math)\//],
  ["movement", "Movement and collision", "", /^kit\/(movement|collision)\//],
  ["time", "Timers, tweens and scripts", "", /^kit\/time\//],
  ["kit", "Input, looks and scenes", "", /^kit\//],
  ["history", "Saves, replays and undo", "", /^history\//],
  ["async", "Async work", "", /^async\//],
  ["browser", "Drawing, input and sound", "browser"],
  ["maps", "Maps", "maps"],
  ["physics", "Rigid bodies", "physics"],
  ["multiplayer", "A room's client", "multiplayer"],
  ["server", "A room's server", "server"],
  ["devtools", "Development tools", "devtools"],
  ["react", "React", "react"],
  ["web", "HTML views", "web"],
];
/** A private type that a signature names is shown with it, if it is no longer than this. */
const MAX_HELPER_LINES = 14;

/** The statements of a declaration file, which the compiler writes with only their first line unindented. */
function declarationsIn(file) {
  const pattern =
    /^(?:\/\*\*((?:(?!\*\/)[^])*)\*\/\n)?(export )?(?:declare )?((?:abstract )?(?:function|const|class|interface|type) (\w+).*(?:\n[ }\])>].*)*)/gm;
  return Array.from(
    readFileSync(file, "utf8").matchAll(pattern),
    ([, comment = "", , code, name]) => ({
      name,
      line: comment.replace(/^\s*\* ?/gm, "").trim(),
      code: code.replace(/^ +#private;\n/m, ""),
    }),
  );
}

function importsOf(file) {
  const paths = readFileSync(file, "utf8").match(/(?<=^import .* from ")\..*(?=\.[jt]s")/gm) ?? [];
  return paths.map((path) => join(dirname(file), `${path}.d.ts`));
}

function exportsOf(folder, entry) {
  const index = join(folder, entry, "index.d.ts");
  const statements = readFileSync(index, "utf8").matchAll(
    /^export (?:type )?(?:\{([^}]*)\}|\* as (\w+)) from "([^"]+)"/gm,
  );
  return [...statements].flatMap(([, list, namespace, from]) => {
    const names = (list ?? namespace).match(/(?<!\w)(?!type )\w+/g);
    if (!from.startsWith(".")) {
      return names.map((name) => ({
        name,
        source: from,
        line: `This is \`${name}\` from ${from}.`,
        code: `export { ${name} } from "${from}";`,
      }));
    }
    const file = join(dirname(index), from.replace(/\.[jt]s$/, ".d.ts"));
    const [source, all] = [relative(folder, file).replaceAll("\\", "/"), declarationsIn(file)];
    if (namespace)
      return all.map((each) => ({ ...each, source, name: `${namespace}.${each.name}` }));
    return names.map((name) => {
      const own = all.filter((each) => each.name === name);
      if (!own[0]?.line) throw new Error(`${name} in ${source} has no doc comment.`);
      return {
        name,
        source,
        line: own[0].line,
        code: own.map(({ code }) => code).join("\n"),
        neighbours: [...all, ...importsOf(file).flatMap(declarationsIn)],
      };
    });
  });
}

function sectionOf({ name, line, code, neighbours = [] }, publicNames) {
  if (!/[;}]$/.test(code))
    throw new Error(`${name} is cut off. Put its members' comments inside the members.`);
  const shown = [{ name, code }];
  for (const { code: text } of shown) {
    const bare = text.replace(/\/\*\*.*?\*\//gs, "");
    for (const each of neighbours) {
      const isNew = !publicNames.has(each.name) && !shown.some((other) => other.name === each.name);
      const isBase = new RegExp(`(extends|&) ${each.name}\\b|\\b${each.name} &`).test(bare);
      const isShortAndNamed =
        text === code &&
        each.code.split("\n").length <= MAX_HELPER_LINES &&
        new RegExp(`\\b${each.name}\\b`).test(bare);
      if (isNew && /^(type|interface)/.test(each.code) && (isBase || isShortAndNamed))
        shown.push(each);
    }
  }
  const block = shown.map((each) => each.code).join("\n\n");
  return `## \`${name}\`\n\n${line}\n\n\`\`\`ts\n${block}\n\`\`\`\n`;
}

/** The text of each page, by its path. */
export async function makeReference() {
  const folder = mkdtempSync(join(tmpdir(), "declarations-"));
  try {
    const flags = ["-p", "engine", "--emitDeclarationOnly", "--stripInternal", "--outDir", folder];
    execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { cwd: ROOT });
    const style = { ...(await resolveConfig(join(ROOT, "README.md"))), parser: "markdown" };
    const left = new Map(PAGES.map(([, , entry]) => [entry, exportsOf(folder, entry)]));
    const publicNames = new Set([...left.values()].flat().map(({ name }) => name));
    const pages = {};
    for (const [name, title, entry, sources = /./] of PAGES) {
      const own = left.get(entry).filter(({ source }) => sources.test(source));
      left.set(
        entry,
        left.get(entry).filter((each) => !own.includes(each)),
      );
      own.sort((a, b) => a.name.localeCompare(b.name, "en"));
      const heading = `<!-- Made by "npm run reference". Edit the doc comments in engine/. -->\n\n# ${title}: reference`;
      const text = [
        heading,
        `Import these from \`escapement${entry && "/"}${entry}\`.`,
        ...own.map((each) => sectionOf(each, publicNames)),
      ];
      pages[`docs/reference/${name}.md`] = await format(text.join("\n\n"), style);
    }
    return pages;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === import.meta.filename) {
  mkdirSync(join(ROOT, "docs/reference"), { recursive: true });
  for (const [path, text] of Object.entries(await makeReference()))
    writeFileSync(join(ROOT, path), text);
}
