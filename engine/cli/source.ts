import { existsSync, readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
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
  const [owner] = PACKAGE.split(`${sep}node_modules${sep}`);
  const manifest =
    owner !== PACKAGE && existsSync(join(owner, "package.json")) ? manifestIn(owner) : undefined;
  const source = manifest?.dependencies?.escapement ?? manifest?.devDependencies?.escapement;
  const isElsewhere = source !== undefined && !source.startsWith("workspace:");
  const path = isElsewhere ? /^(?:file:|link:|(?=[./]))(.*)/.exec(source)?.[1] : PACKAGE;
  return path === undefined ? source! : `file:${resolve(owner, path).replaceAll(sep, "/")}`;
}
