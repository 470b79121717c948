import { lstatSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { PACKAGE, ownManifest, ownSource } from "./source.ts";

const TEMPLATE = join(PACKAGE, "engine/cli/template");

const TSCONFIG = {
  compilerOptions: {
    target: "ES2022",
    module: "preserve",
    lib: ["ES2023", "DOM", "DOM.Iterable"],
    types: ["vite/client"],
    strict: true,
    allowImportingTsExtensions: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["src", "test"],
};

/** Writes the template into a folder. If any of its files is there already, it writes none. */
export function createProject(folder: string): void {
  const files = filesFor(basename(resolve(folder)));
  const blocked = new Set(
    [...files.keys()].flatMap((file) => obstacleTo(join(folder, file)) ?? []),
  );
  if (blocked.size > 0) {
    throw new Error(
      `Cannot make a game in ${folder}, since that would overwrite ${[...blocked].join(", ")}. Choose another folder.`,
    );
  }
  for (const [file, text] of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text, { flag: "wx" });
  }
}

/** The file itself, or one that stands where a folder above it must go. */
function obstacleTo(path: string, isFolder = false): string | undefined {
  const above = dirname(path) === path ? undefined : obstacleTo(dirname(path), true);
  if (above || !lstatSync(path, { throwIfNoEntry: false })) return above;
  return isFolder && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? undefined : path;
}

/** npm leaves `.gitignore` out of a package, and tools would take the other two for this package's own. */
function filesFor(name: string): Map<string, string> {
  const paths = readdirSync(TEMPLATE, { recursive: true, encoding: "utf8" }).filter((path) =>
    statSync(join(TEMPLATE, path)).isFile(),
  );
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  return new Map([
    ["package.json", json(manifestFor(name))],
    ["tsconfig.json", json(TSCONFIG)],
    [".gitignore", "node_modules/\ndist/\n"],
    ...paths.map((path) => [path, readFileSync(join(TEMPLATE, path), "utf8")] as const),
  ]);
}

function manifestFor(name: string): object {
  const tested = ownManifest().devDependencies!;
  const versionsOf = (...names: string[]): object =>
    Object.fromEntries(names.map((each) => [each, tested[each]]));
  return {
    name:
      name
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, "-")
        .replace(/^-|-$/g, "") || "game",
    private: true,
    type: "module",
    scripts: { start: "vite", test: "vitest run", build: "tsc && vite build" },
    // The renderer leans on internals of Pixi, which a minor version may change.
    dependencies: { escapement: ownSource(), "pixi.js": tested["pixi.js"].replace("^", "~") },
    devDependencies: versionsOf("lit-html", "typescript", "vite", "vitest"),
  };
}
