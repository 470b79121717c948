import { gridSheet } from "escapement";
import { loadLdtk } from "escapement/maps";
import picture from "./art.png?url";
import source from "./world.ldtk?raw";

export const SCREEN = { width: 320, height: 180 };
export const TILE = 16;

export const { levels } = await loadLdtk("world.ldtk", {
  read: (path) => (path === "world.ldtk" ? source : fetch(picture)),
});

export const sheet = gridSheet({
  width: TILE,
  columns: 8,
  rows: 6,
  animations: { stand: [16], walk: [17, 18], drift: [22, 23] },
});

/** The frames of what does not move. */
export const FRAMES: Readonly<Record<string, number>> = {
  keeper: 19,
  beekeeper: 20,
  weaver: 21,
  darkLamp: 24,
  litLamp: 25,
  darkBeacon: 26,
  litBeacon: 27,
  heart: 28,
  bag: 29,
  menu: 30,
  berry: 31,
  flax: 32,
  wax: 33,
  wick: 34,
  jar: 35,
  lamp: 36,
  ember: 37,
  flame: 38,
  bell: 39,
};
