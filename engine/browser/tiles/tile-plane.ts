import { Container, Mesh, MeshGeometry, Texture } from "pixi.js";
import { sameItems } from "../../data/equal.ts";
import { CHUNK, MAX_PLACE, indexInChunk, keyOf, type Region } from "../../maps/grid/cells.ts";
import { chunkOf, editKey, editedChunks, type LevelState } from "../../maps/grid/edits.ts";
import { cellSize, cornerOf, drawOrderOf, regionOver } from "../../maps/grid/geometry.ts";
import type { CellLayer, TileMap } from "../../maps/model.ts";
import type { Vector } from "../../math/vec.ts";
import type { MapPictures } from "./pictures.ts";
import { TileLook } from "./stamps.ts";

/** A tile to draw, by the bottom left corner of its cell. */
interface Placed extends Vector {
  readonly look: TileLook;
  readonly alpha: number;
  readonly line: number;
  readonly rank: number;
}

/** How far the meshes reach past the view, as a share of its longer side. */
const SPARE = 0.15;
/** From further away, it is quicker to go through the chunks that there are. */
const MAX_SEARCH = 4096;
const TRIANGLES = [0, 1, 2, 0, 2, 3];
const NO_EDITS: readonly number[] = [];

/**
 * Draws the part of a tile layer that is in view, and some more. That is one mesh in the editor's
 * order, so tall tiles overlap rightly, and its cost does not depend on the size of the map.
 */
export class TilePlane extends Container {
  readonly #map: TileMap;
  readonly #layer: CellLayer;
  readonly #pictures: MapPictures;
  readonly #looks = new Map<number, TileLook>();
  /** How far a tile may reach out of its cell. */
  readonly #overhang: number;
  #covered: Region | undefined;
  #placed: Placed[] = [];
  #animated: TileLook[] = [];
  /** The edits of the chunks that are covered, as they were drawn. */
  #edits: [key: string, edits: readonly number[]][] = [];

  constructor(map: TileMap, layer: CellLayer, pictures: MapPictures) {
    super();
    this.#map = map;
    this.#layer = layer;
    this.#pictures = pictures;
    this.#overhang = layer.shift + overhangOf(map, layer);
  }

  /** Returns whether it has changed. */
  show(view: Region, level: LevelState, milliseconds: number): boolean {
    const isEdited = this.#edits.some(
      ([key, drawn]) => !sameItems(drawn, level.edits?.[key] ?? NO_EDITS),
    );
    let hasChanged = isEdited || !this.#covers(view);
    if (hasChanged) this.#gather(view, level);
    for (const look of this.#animated) hasChanged = look.animate(milliseconds) || hasChanged;
    if (hasChanged) this.#build();
    return hasChanged;
  }

  /** It is also made again once the camera has zoomed far in. */
  #covers({ left, top, right, bottom }: Region): boolean {
    const covered = this.#covered;
    if (!covered || covered.right - covered.left > 4 * Math.max(right - left, bottom - top)) {
      return false;
    }
    return (
      left >= covered.left &&
      top >= covered.top &&
      right <= covered.right &&
      bottom <= covered.bottom
    );
  }

  #gather(view: Region, level: LevelState): void {
    const layer = this.#layer;
    this.#covered = grown(view, SPARE * Math.max(view.right - view.left, view.bottom - view.top));
    const region = regionOver(layer.grid, grown(this.#covered, this.#overhang));
    this.#placed = [];
    this.#edits = [];
    for (const { x, y } of this.#chunksIn(region, level)) {
      const key = editKey(layer, level, x, y);
      this.#edits.push([key, [...(level.edits?.[key] ?? NO_EDITS)]]);
      const { tiles } = chunkOf(layer, level, x, y);
      if (!tiles) continue;
      const lastRow = Math.min(region.bottom, (y + 1) * CHUNK);
      const lastColumn = Math.min(region.right, (x + 1) * CHUNK);
      for (let row = Math.max(region.top, y * CHUNK); row < lastRow; row++) {
        for (let column = Math.max(region.left, x * CHUNK); column < lastColumn; column++) {
          const number = tiles[indexInChunk(column, row)];
          if (number !== 0) this.#place(column, row, number);
        }
      }
    }
    const mayOverlap = this.#overhang > 0 || layer.grid.orientation !== "orthogonal";
    if (mayOverlap) this.#placed.sort((a, b) => a.line - b.line || a.rank - b.rank);
    const isAnyAnimated = [...this.#looks.values()].some((look) => look.isAnimated);
    const animated = isAnyAnimated ? this.#placed.filter(({ look }) => look.isAnimated) : [];
    this.#animated = [...new Set(animated.map(({ look }) => look))];
  }

  #chunksIn({ left, top, right, bottom }: Region, level: LevelState): Vector[] {
    const [firstX, firstY, lastX, lastY] = [left, top, right, bottom].map((at) =>
      Math.floor(at / CHUNK),
    );
    const across = lastX - firstX + 1;
    const count = across * (lastY - firstY + 1);
    if (count <= MAX_SEARCH) {
      return Array.from({ length: count }, (_, i) => ({
        x: firstX + (i % across),
        y: firstY + Math.floor(i / across),
      }));
    }
    const all = [...this.#layer.tiles.chunks(), ...editedChunks(level, this.#layer)];
    return [...new Map(all.map((chunk) => [keyOf(chunk.x, chunk.y), chunk])).values()];
  }

  #place(column: number, row: number, number: number): void {
    const { grid, stacks } = this.#layer;
    const { x, y: top } = cornerOf(grid, column, row);
    const y = top + cellSize(grid).y;
    const stack = stacks.size > 0 ? stacks.get(keyOf(column, row)) : undefined;
    // An edit replaces a whole stack.
    if (stack?.at(-1)!.tile === number) {
      for (const each of stack) {
        const look = this.#lookOf(each.tile);
        this.#placed.push({
          look,
          x: x + each.x,
          y: y + each.y,
          alpha: each.alpha,
          line: -MAX_PLACE,
          rank: each.order,
        });
      }
      return;
    }
    const [line, rank] = drawOrderOf(grid, column, row);
    this.#placed.push({ look: this.#lookOf(number), x, y, alpha: 1, line, rank });
  }

  #lookOf(number: number): TileLook {
    let look = this.#looks.get(number);
    if (!look) {
      look = new TileLook(this.#map, this.#layer.grid, number, this.#pictures);
      this.#looks.set(number, look);
    }
    return look;
  }

  /** A mesh for each run of tiles with one texture and one opacity. */
  #build(): void {
    const placed = this.#placed;
    for (const mesh of this.children.slice()) mesh.destroy();
    for (let start = 0, end = 0; start < placed.length; start = end) {
      const { look, alpha, x, y } = placed[start];
      const { source } = look.stamp;
      while (placed[end]?.look.stamp.source === source && placed[end].alpha === alpha) end++;
      const geometry = geometryOf(placed.slice(start, end));
      this.addChild(new TileMesh({ geometry, texture: new Texture({ source }), x, y, alpha }));
    }
  }
}

/** It owns its geometry and its texture. */
class TileMesh extends Mesh {
  override destroy(): void {
    const { geometry, texture } = this;
    super.destroy();
    geometry.destroy(true);
    texture.destroy();
  }
}

/** Corners are measured from the first tile, so that they stay exact far from the origin. */
function geometryOf(run: readonly Placed[]): MeshGeometry {
  const positions = new Float32Array(8 * run.length);
  const uvs = new Float32Array(8 * run.length);
  const indices = new Uint32Array(6 * run.length);
  run.forEach(({ look: { stamp }, x, y }, index) => {
    for (let i = 0; i < 8; i++) {
      positions[8 * index + i] = stamp.corners[i] + (i & 1 ? y - run[0].y : x - run[0].x);
      uvs[8 * index + i] = stamp.uvs[i];
    }
    for (let i = 0; i < 6; i++) indices[6 * index + i] = 4 * index + TRIANGLES[i];
  });
  return new MeshGeometry({ positions, uvs, indices });
}

function grown({ left, top, right, bottom }: Region, by: number): Region {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

/** It allows for a tile that is turned on its side. */
function overhangOf({ tilesets }: TileMap, { grid }: CellLayer): number {
  const least = Math.min(grid.tileWidth, grid.tileHeight);
  let most = 0;
  for (const { tileWidth, tileHeight, tiles, offset } of tilesets) {
    let side = Math.max(tileWidth, tileHeight, least);
    for (const { width, height } of tiles.values()) side = Math.max(side, width, height);
    most = Math.max(most, side - least + Math.abs(offset.x) + Math.abs(offset.y));
  }
  return most;
}
