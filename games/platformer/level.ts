import { gridSheet } from "escapement";
import { loadTiled } from "escapement/maps";
import picture from "./art.png?url";
import source from "./level.tmx?raw";

export const TILE = 15;

/** As a module, the map comes with the rules, and saving it in Tiled swaps it into the running game. */
export const map = await loadTiled("level.tmx", {
  read: (path) => (path === "level.tmx" ? source : fetch(picture)),
});

export const WORLD = { width: map.width, height: map.height };

/** The map's tileset, for what the rules animate. */
export const sheet = gridSheet({
  width: TILE,
  columns: 8,
  rows: 3,
  animations: { stand: [16], run: [17, 18], jump: [19], crawl: [20, 21] },
});

export const FRAMES = { spikes: 12, dark: 13, lit: 14, goal: 15 };
export const TILES = { coin: 9, crate: 12 };
