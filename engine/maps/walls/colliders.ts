import { checkOptions, choices, invalid } from "../../data/describe.ts";
import { hypot } from "../../math/trigonometry.ts";
import { add, rotate, type Vector } from "../../math/vec.ts";
import { CHUNK } from "../grid/cells.ts";
import { cellLayerOf, chunkOf, layerOf, listOf, type LevelState } from "../grid/edits.ts";
import { cellSize, cornerOf, middleOf, outlineOf, project } from "../grid/geometry.ts";
import { FLIP_X, FLIP_Y, placeTile, tileIn, tilesetOf, type Transform } from "../grid/tiles.ts";
import type { CellLayer, MapObject, MapTile, TileMap } from "../model.ts";
import { ColliderSet, type MapCollider, type Role } from "./merge.ts";
import { convexParts, outlinesOf } from "./outlines.ts";

/** Which cells or objects of a map collide, and how. */
export interface ColliderOptions {
  /** The name of a layer of tiles, of values or of objects. */
  from: string;
  /** Only the cells with this IntGrid value, by its number or its name. */
  value?: number | string;
  /** Only the tiles that pass this test. */
  where?: (tile: MapTile) => boolean;
  /** Each tile gives its own collision shapes, flipped as the tile is, in place of its whole cell. A tile with none gives no collider. */
  shapes?: boolean;
  /** Each cell gives this polygon, such as a slope. Its corners run from 0 to 1 across the cell. */
  outline?: readonly Vector[];
  /** The default is `"wall"`. A tile, a shape or an object whose type is one of the three is that. */
  collider?: Role;
}

export const COLLIDER_OPTIONS = ["from", "value", "where", "shapes", "outline", "collider"];
const ROLES: readonly string[] = ["wall", "ledge", "sensor"];
const IDENTITY: Transform = { a: 1, b: 0, c: 0, d: 1, tx: 0, ty: 0 };

/** Turns a layer into few, merged colliders, in the map's pixels. For walls that follow edits, use `tileLevel`. */
export function mapColliders(map: TileMap, options: ColliderOptions): MapCollider[] {
  listOf("mapColliders", map);
  checkOptions("mapColliders", options, COLLIDER_OPTIONS);
  const source = new ColliderSource(map, options);
  return source.collidersIn(source.chunks(), {});
}

/** The colliders that some options pick from a map. */
export class ColliderSource {
  /** There is none for a layer of objects. */
  readonly layer: CellLayer | undefined;
  readonly #map: TileMap;
  readonly #options: ColliderOptions;
  readonly #objects: readonly MapObject[];
  readonly #role: Role;
  readonly #value: number | undefined;
  readonly #parts: Vector[][] | undefined;

  constructor(map: TileMap, options: ColliderOptions) {
    const { from, value, outline, collider = "wall" } = options;
    if (!ROLES.includes(collider)) {
      throw invalid(`collider must be one of ${choices(ROLES)}`, collider);
    }
    const named = layerOf(map, from);
    this.#map = map;
    this.#options = options;
    this.#role = collider;
    this.#objects = named?.kind === "objects" ? named.objects : [];
    this.layer = named?.kind === "objects" ? undefined : cellLayerOf(map, from);
    this.#value = value === undefined ? undefined : valueOf(this.layer, value);
    this.#parts = outline && convexParts(outline);
    if (this.#parts?.length === 0) {
      throw invalid("outline must be the corners { x, y } of a polygon", outline);
    }
  }

  /** The chunks in which the map has anything. */
  chunks(): Vector[] {
    const { layer } = this;
    return layer ? (layer.values ?? layer.tiles).chunks() : [];
  }

  collidersIn(chunks: readonly Vector[], level: LevelState): MapCollider[] {
    const { layer } = this;
    const set = new ColliderSet();
    if (!layer) {
      for (const object of this.#objects) this.#addObject(set, object);
      return set.finish();
    }
    // Whole cells of an isometric map are joined before they are projected.
    const diamonds = new ColliderSet();
    for (const { x, y } of chunks) {
      const { tiles, values } = chunkOf(layer, level, x, y);
      const cells = layer.values ? values : tiles;
      cells?.forEach((cell, index) => {
        if (cell === 0 || (this.#value !== undefined && cell !== this.#value)) return;
        const column = x * CHUNK + (index % CHUNK);
        this.#addCell(set, diamonds, column, y * CHUNK + (index >> 5), tiles?.[index] ?? 0);
      });
    }
    const all = [...set.finish(), ...diamonds.finish(({ x, y }) => project(layer.grid, x, y))];
    return all.map((each) => ({ ...each, x: each.x + layer.offset.x, y: each.y + layer.offset.y }));
  }

  #addCell(
    set: ColliderSet,
    diamonds: ColliderSet,
    column: number,
    row: number,
    number: number,
  ): void {
    const { grid } = this.layer!;
    const { where, shapes } = this.#options;
    const tileset = number === 0 ? undefined : tilesetOf(this.#map.tilesets, number);
    const tile = tileset && tileIn(tileset, number);
    if (where && !(tile && where(tile))) return;
    const role = roleOf(tile, this.#role);
    const { x, y } = cornerOf(grid, column, row);
    const size = cellSize(grid);
    if (shapes) {
      if (!tile) return;
      const placed = placeTile(grid, tileset, number, tile);
      const transform = { ...placed, tx: placed.tx + x, ty: placed.ty + y + size.y };
      for (const shape of tile.shapes) addShape(set, role, shape, transform);
    } else if (this.#parts) {
      const transform = { ...IDENTITY, a: size.x, d: size.y, tx: x, ty: y };
      for (const part of this.#parts) {
        set.addOutline(
          role,
          part.map((corner) => apply(transform, corner)),
        );
      }
    } else if (grid.orientation === "orthogonal") {
      set.addBox(role, x, y, x + size.x, y + size.y);
    } else if (grid.orientation === "isometric") {
      diamonds.addBox(role, column, row, column + 1, row + 1);
    } else {
      const middle = middleOf(grid, column, row);
      set.addOutline(
        role,
        outlineOf(grid).map((corner) => add(corner, middle)),
      );
    }
  }

  #addObject(set: ColliderSet, object: MapObject): void {
    const { where, shapes } = this.#options;
    const { tile: number = 0, width = 0, height = 0, rotation } = object;
    const tileset = tilesetOf(this.#map.tilesets, number);
    const tile = tileset && tileIn(tileset, number);
    if (where && !(tile && where(tile))) return;
    if (!shapes || !tile) return addShape(set, this.#role, object, IDENTITY);
    const across = rotate({ x: ((number & FLIP_X ? -1 : 1) * width) / tile.width, y: 0 }, rotation);
    const down = rotate({ x: 0, y: ((number & FLIP_Y ? -1 : 1) * height) / tile.height }, rotation);
    const turned = { a: across.x, b: across.y, c: down.x, d: down.y, tx: object.x, ty: object.y };
    const { x, y } = apply(turned, { x: -tile.width / 2, y: -tile.height / 2 });
    const role = roleOf(object, this.#role);
    for (const shape of tile.shapes) addShape(set, role, shape, { ...turned, tx: x, ty: y });
  }
}

/** The number of an IntGrid value. */
export function valueOf(layer: CellLayer | undefined, value: number | string): number {
  if (!layer?.values) throw invalid("Only an IntGrid layer can be given a value", value);
  const number = typeof value === "string" ? layer.valueNames.get(value) : value;
  if (number !== undefined && number >>> 0 === number) return number;
  throw invalid(
    `A value must be a whole number or one of ${choices(layer.valueNames.keys())}`,
    value,
  );
}

function roleOf(owner: { type: string } | undefined, fallback: Role): Role {
  const type = owner?.type.toLowerCase() ?? "";
  return ROLES.includes(type) ? (type as Role) : fallback;
}

function apply({ a, b, c, d, tx, ty }: Transform, { x, y }: Vector): Vector {
  return { x: a * x + c * y + tx, y: b * x + d * y + ty };
}

function addShape(set: ColliderSet, fallback: Role, shape: MapObject, transform: Transform): void {
  const role = roleOf(shape, fallback);
  const scale = hypot(transform.a, transform.b);
  if (shape.radius !== undefined && Math.abs(scale - hypot(transform.c, transform.d)) < 1e-9) {
    return set.addCircle(role, apply(transform, shape), shape.radius * scale);
  }
  for (const outline of outlinesOf(shape)) {
    set.addOutline(
      role,
      outline.map((corner) => apply(transform, corner)),
    );
  }
}
