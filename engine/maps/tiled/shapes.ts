import { cos, sin } from "../../math/trigonometry.ts";
import type { Vector } from "../../math/vec.ts";
import { project, type Grid } from "../grid/geometry.ts";
import { tileIn } from "../grid/tiles.ts";
import type { MapObject, Tileset } from "../model.ts";
import type { Part } from "../reading/part.ts";
import { boxCorners, ellipseCorners } from "../walls/outlines.ts";

export type Shape = Omit<
  MapObject,
  "id" | "name" | "type" | "properties" | "layerName" | "visible"
>;

/** The fields that say which shape an object has. */
export const SHAPE_KEYS = ["ellipse", "capsule", "point", "polygon", "polyline", "text"] as const;

/** Tiled places a shape by its top left corner, and a tile by its anchor, and turns each about that. */
export function readShape(
  object: Part,
  grid: Grid | undefined,
  offset: Vector,
  tile: { tileset: Tileset; number: number } | undefined,
): Shape {
  const isIsometric = grid?.orientation === "isometric";
  // An isometric map measures both axes in heights of a tile.
  const toScreen = ({ x, y }: Vector): Vector =>
    isIsometric ? project(grid, x / grid.tileHeight, y / grid.tileHeight) : { x, y };
  const anchor = { x: object.number("x", 0), y: object.number("y", 0) };
  const origin = toScreen(anchor);
  const rotation = (object.number("rotation", 0) * Math.PI) / 180;
  const turn = turning(object.number("rotation", 0));
  let width = object.number("width", 0, 0);
  let height = object.number("height", 0, 0);

  function at(x: number, y: number): Vector {
    const turned = turn({ x, y });
    return { x: origin.x + offset.x + turned.x, y: origin.y + offset.y + turned.y };
  }
  function fromAnchor(point: Vector): Vector {
    if (!isIsometric) return point;
    const { x, y } = toScreen({ x: anchor.x + point.x, y: anchor.y + point.y });
    return { x: x - origin.x, y: y - origin.y };
  }
  const placed = (points: Vector[]): Vector[] => points.map((point) => turn(fromAnchor(point)));

  if (tile) {
    const { tileset, number } = tile;
    const natural = tileIn(tileset, number);
    width ||= natural.width;
    height ||= natural.height;
    const share = tileset.anchor ?? { x: isIsometric ? 0.5 : 0, y: 1 };
    const x = (0.5 - share.x) * width + (tileset.offset.x * width) / natural.width;
    const y = (0.5 - share.y) * height + (tileset.offset.y * height) / natural.height;
    return { shape: "tile", ...at(x, y), rotation, width, height, tile: number };
  }
  const shape = SHAPE_KEYS.find((key) => object.has(key) && object.fields[key] !== false) ?? "box";
  if (shape === "polygon" || shape === "polyline") {
    const points = placed(
      object.each(shape, (each) => ({ x: each.number("x"), y: each.number("y") })),
    );
    return {
      shape,
      ...at(0, 0),
      rotation: 0,
      [shape === "polygon" ? "outline" : "points"]: points,
    };
  }
  if (shape === "text") {
    const text = object.part("text", (each) => each.text("text", ""));
    return { shape, ...at(width / 2, height / 2), rotation, width, height, text };
  }
  if (shape === "point" || width + height === 0) return { shape: "point", ...at(0, 0), rotation };
  const middle = fromAnchor({ x: width / 2, y: height / 2 });
  const place = at(middle.x, middle.y);
  if (isIsometric) {
    const corners = shape === "box" ? boxCorners(width, height) : ellipseCorners(width, height);
    return { shape: "polygon", ...place, rotation: 0, outline: placed(corners) };
  }
  const size = shape === "ellipse" && width === height ? { radius: width / 2 } : { width, height };
  return { shape, ...place, rotation, ...size, ...(shape === "capsule" && { capsule: true }) };
}

/** Quarter turns are exact. */
function turning(degrees: number): (point: Vector) => Vector {
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  const c = exact(cos((degrees * Math.PI) / 180));
  const s = exact(sin((degrees * Math.PI) / 180));
  return ({ x, y }) => ({ x: x * c - y * s + 0, y: x * s + y * c + 0 });
}
