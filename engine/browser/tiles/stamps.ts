import type { Texture, TextureSource } from "pixi.js";
import type { Grid } from "../../maps/grid/geometry.ts";
import { NUMBER, placeTile, tileIn, tilesetOf } from "../../maps/grid/tiles.ts";
import type { MapTile, TileMap, Tileset } from "../../maps/model.ts";
import type { MapPictures } from "./pictures.ts";

/** One picture of a tile, with its flips: four corners from the bottom left of its cell, and their places in the texture. */
export interface Stamp {
  readonly source: TextureSource;
  readonly corners: readonly number[];
  readonly uvs: readonly number[];
}

/** How one tile number looks. */
export class TileLook {
  readonly isAnimated: boolean;
  /** The one that shows now. */
  stamp: Stamp;
  readonly #tile: MapTile;
  readonly #stamps: readonly Stamp[];

  constructor(map: TileMap, grid: Grid, number: number, pictures: MapPictures) {
    const tileset = needTileset(map, number);
    const tile = tileIn(tileset, number);
    this.#tile = tile;
    this.isAnimated = tile.animation.length > 1;
    this.#stamps = (tile.animation.length > 0 ? tile.animation : [tile]).map(({ id }) =>
      stampOf(pictures.tile(tileset, id), grid, tileset, number),
    );
    this.stamp = this.#stamps[0];
  }

  /** Returns whether another picture shows. */
  animate(milliseconds: number): boolean {
    const before = this.stamp;
    this.stamp = this.#stamps[frameAt(this.#tile, milliseconds)];
    return this.stamp !== before;
  }
}

export function needTileset(map: TileMap, number: number): Tileset {
  const tileset = tilesetOf(map.tilesets, number);
  if (tileset) return tileset;
  throw new RangeError(`the map "${map.name}" has no tile ${number & NUMBER}.`);
}

/** The index of the frame of a tile's animation. */
export function frameAt({ animation }: MapTile, milliseconds: number): number {
  const length = animation.reduce((sum, { duration }) => sum + duration, 0);
  // Ticks add up to a hair less than a round time.
  let left = (milliseconds + 1e-6) % length;
  for (const [index, { duration }] of animation.entries()) {
    if (left < duration) return index;
    left -= duration;
  }
  return 0;
}

function stampOf(texture: Texture, grid: Grid, tileset: Tileset, number: number): Stamp {
  const { width, height } = texture.orig;
  const { a, b, c, d, tx, ty } = placeTile(grid, tileset, number, { width, height });
  const { x0, y0, x1, y1, x2, y2, x3, y3 } = texture.uvs;
  const corner = (x: number, y: number): number[] => [a * x + c * y + tx, b * x + d * y + ty];
  return {
    source: texture.source,
    corners: [...corner(0, 0), ...corner(width, 0), ...corner(width, height), ...corner(0, height)],
    uvs: [x0, y0, x1, y1, x2, y2, x3, y3],
  };
}
