import { Refusal } from "./refusals.ts";

const HAS_SCHEME = /^[a-z][a-z\d+.-]+:/i;

function isUrl(path: string): boolean {
  return HAS_SCHEME.test(path);
}

/** The path of a file that `owner` names. A path that is relative to the page stays so. */
export function resolvePath(owner: string, name: string, isFetched: boolean): string {
  if (isUrl(name)) return name;
  if (/^(data|blob):/.test(owner)) {
    throw new Refusal(`it has no folder in which to find "${name}". Serve the map as a file`);
  }
  const steps = name.split(/[\\/]/);
  const asUrl = isFetched || isUrl(owner);
  const isWindowsRoot = /^[a-z]:$/i.test(steps[0]);
  const relative = (asUrl ? steps.map(encodeURIComponent) : steps).join("/");
  if (isUrl(owner)) return new URL(relative, owner).href;
  if (steps[0] === "" || isWindowsRoot) return relative;
  const folders = (asUrl ? owner.replace(/[?#].*/s, "") : owner).split(/[\\/]/).slice(0, -1);
  for (const step of relative.split("/")) {
    if (step === ".." && !["", ".", "..", undefined].includes(folders.at(-1))) folders.pop();
    else if (step !== "." && step !== "") folders.push(step);
  }
  return folders.join("/");
}

/** `cave`, from `maps/cave.tmx?v=2`. */
export function stemOf(path: string): string {
  if (path.startsWith("data:")) return "map";
  return path
    .replace(/\?.*/s, "")
    .split(/[\\/]/)
    .at(-1)!
    .replace(/\.[^.]*$/, "");
}
