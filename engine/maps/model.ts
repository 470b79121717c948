import type { Vector } from "../math/vec.ts";
import type { Cells } from "./grid/cells.ts";
import type { Grid } from "./grid/geometry.ts";

/** What a property holds. A colour is CSS text, a file is its path, and a reference is an object's id. */
export type MapValue = string | number | boolean | null | readonly MapValue[] | MapProperties;

/** The custom properties of Tiled, or the fields of LDtk. */
export interface MapProperties {
  readonly [name: string]: MapValue;
}

/** A level. It is a constant: give it to the rules and the views, and keep it out of the state. */
export interface TileMap {
  readonly name: string;
  /** In pixels. An infinite map may have tiles outside of that. */
  readonly width: number;
  readonly height: number;
  readonly background: string | undefined;
  readonly properties: MapProperties;
  /** From back to front, with groups flattened. */
  readonly layers: readonly MapLayer[];
  /** In the file's order. */
  readonly objects: readonly MapObject[];
  readonly tilesets: readonly Tileset[];
}

/** A layer of tiles, of IntGrid values alone, of objects, or of one picture. */
export type MapLayer = CellLayer | ObjectLayer | ImageLayer;

/** What a layer has from its groups is worked into these fields. */
export interface BaseLayer {
  readonly name: string;
  /** Its class. */
  readonly type: string;
  /** The names of the groups around it, the outermost first. */
  readonly groups: readonly string[];
  readonly properties: MapProperties;
  readonly visible: boolean;
  readonly alpha: number;
  readonly tint: number;
  readonly blendMode: "normal" | "add" | "multiply" | "screen";
  readonly offset: Vector;
  /** It is in its place while the middle of the view is at `origin`. */
  readonly parallax: Vector & { readonly origin: Vector; readonly scale: number };
}

/** A layer of kind `"tiles"`, or of kind `"grid"` if it has values and draws nothing. Read its cells with `cellAt`. */
export interface CellLayer extends BaseLayer {
  readonly kind: "tiles" | "grid";
  readonly count: number;
  /** @internal */
  readonly grid: Grid;
  /** @internal The top tile of each cell. */
  readonly tiles: Cells;
  /** @internal By `keyOf` a cell, all the tiles that LDtk has in it. */
  readonly stacks: ReadonlyMap<number, readonly StackedTile[]>;
  /** @internal LDtk's IntGrid, and the numbers of its named values. */
  readonly values: Cells | undefined;
  /** @internal */
  readonly valueNames: ReadonlyMap<string, number>;
  /** @internal How far a stacked tile is from its cell, at most. */
  readonly shift: number;
}

export interface StackedTile extends Vector {
  readonly tile: number;
  readonly alpha: number;
  /** Its place in the order of drawing. */
  readonly order: number;
}

export interface ObjectLayer extends BaseLayer {
  readonly kind: "objects";
  readonly objects: readonly MapObject[];
}

export interface ImageLayer extends BaseLayer {
  readonly kind: "image";
  readonly picture: Picture | undefined;
  /** The part of the picture to show. The default is all of it. */
  readonly frame: Frame | undefined;
  readonly scale: Vector;
  readonly repeatX: boolean;
  readonly repeatY: boolean;
  /** @internal It is not drawn to the right of this corner or below it, nor before 0. */
  readonly end?: Vector;
}

/** Something placed in the editor. Its place and shape have the names and meanings of an entity's. */
export interface MapObject {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly properties: MapProperties;
  readonly layerName: string;
  readonly shape:
    "box" | "ellipse" | "capsule" | "point" | "polygon" | "polyline" | "text" | "tile";
  /** The middle of a box or an ellipse, in the map's pixels. */
  readonly x: number;
  readonly y: number;
  /** In radians. An `outline` and `points` are turned already. */
  readonly rotation: number;
  readonly visible: boolean;
  readonly width?: number;
  readonly height?: number;
  /** A circle has this in place of a size. */
  readonly radius?: number;
  /** A capsule has this, as a rigid body does. */
  readonly capsule?: true;
  /** The corners of a polygon, from `x` and `y`. It may be concave. */
  readonly outline?: Vector[];
  /** The same for a polyline. */
  readonly points?: Vector[];
  readonly text?: string;
  /** The number of its tile, with its flips. */
  readonly tile?: number;
  readonly tags?: string[];
}

export interface Frame extends Vector {
  readonly width: number;
  readonly height: number;
}

export interface Picture {
  readonly path: string;
  /** In a map from code, the name that it may have among the game's assets. */
  readonly asset?: string;
  /** @internal The file that names it. */
  readonly owner: string;
  /** The colour to leave out. */
  readonly transparent: number | undefined;
  /** @internal */
  bytes(this: void): Promise<Uint8Array>;
}

export interface Tileset {
  readonly name: string;
  /** The number that its first tile has in this map. */
  readonly first: number;
  /** One past its last id. It is `Infinity` if only the picture can tell. */
  readonly count: number;
  /** A collection has none, and each of its tiles has one. */
  readonly picture: Picture | undefined;
  /** Without this, as many as fit the picture. */
  readonly columns: number | undefined;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly margin: number;
  readonly spacing: number;
  readonly offset: Vector;
  /** Whether its tiles keep their size, or are scaled to the map's cells. */
  readonly fit: "none" | "stretch" | "contain";
  /** Where an object's position is on its tile, as shares of the size. */
  readonly anchor: Vector | undefined;
  readonly properties: MapProperties;
  /** By id, the tiles that the file says more of. */
  readonly tiles: ReadonlyMap<number, MapTile>;
}

/** One kind of tile. */
export interface MapTile {
  /** Its index in its tileset. */
  readonly id: number;
  /** Its class in Tiled, or its first enum tag in LDtk. */
  readonly type: string;
  readonly properties: MapProperties;
  readonly width: number;
  readonly height: number;
  /** Its collision shapes, from its top left corner. */
  readonly shapes: readonly MapObject[];
  /** Ids in its tileset, each with its milliseconds. */
  readonly animation: readonly { readonly id: number; readonly duration: number }[];
  readonly picture?: Picture;
  readonly frame?: Frame;
}
