import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

interface Manifest {
  version: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** The folder of this package. */
export const PACKAGE = resolve(fileURLToPath(new URL("../..", import.meta.url)));

function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

export function ownManifest(): Manifest {
  return manifestIn(PACKAGE);
}

/**
 * Where this very package came from, as npm writes a dependency. `npm exec` installs it in a project of its own, whose
 * manifest says that. A clone or a global install is its own source.
 */
export function ownSource(): string {
  const owner = dirname(dirname(PACKAGE));
  const isInstalled =
    basename(dirname(PACKAGE)) === "node_modules" && existsSync(join(owner, "package.json"));
  const manifest = isInstalled ? manifestIn(owner) : undefined;
  const source =
    manifest?.dependencies?.escapement ??
    manifest?.devDependencies?.escapement ??
    `file:${PACKAGE}`;
  return source.startsWith("file:")
    ? `file:${resolve(owner, source.slice("file:".length)).replaceAll("\\", "/")}`
    : source;
}
