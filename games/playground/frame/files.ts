import platformerArt from "../../platformer/art.png?inline";
import level from "../../platformer/level.tmx?raw";
import questArt from "../../quest/art.png?inline";
import world from "../../quest/world.ldtk?raw";

const asUrl = (text: string): string => URL.createObjectURL(new Blob([text]));

/** The frame can reach no server, so the files that examples load come with it. */
const FILES = new Map([
  ["platformer/art.png", platformerArt],
  ["platformer/level.tmx", asUrl(level)],
  ["quest/art.png", questArt],
  ["quest/world.ldtk", asUrl(world)],
]);

export function locate<T>(path: T): T | string {
  return FILES.get(path as string) ?? path;
}

export function serveFiles(): void {
  const fetchForReal = fetch.bind(window);
  window.fetch = (path, options) => fetchForReal(locate(path), options);
}
