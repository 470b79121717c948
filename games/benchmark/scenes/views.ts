import { sprite, type Views } from "escapement/browser";
import { Graphics } from "pixi.js";
import type { Store } from "escapement";
import { TILE } from "./layout.ts";

export const sceneAssets = {
  tile: (): Graphics => new Graphics().rect(0, 0, TILE, TILE).fill(0x303b58),
  dot: (): Graphics => new Graphics().circle(8, 8, 8).fill(0x5ad1e6),
  speck: (): Graphics => new Graphics().circle(2, 2, 2).fill(0x5ad1e6),
};

/** A sprite for each type that has a definition. */
export function viewsFor(store: Store): Views {
  const textureOf = (type: string): string => ({ tile: "tile", dot: "speck" })[type] ?? "dot";
  return Object.fromEntries(
    Object.keys(store.getTypes()).map((type) => [type, sprite(textureOf(type))]),
  );
}
