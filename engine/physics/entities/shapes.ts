import { Polygon } from "../../kit/collision/shapes/polygon.ts";
import { badSetting } from "../../kit/settings.ts";
import type { Vector } from "../../math/vec.ts";
import { OFFSET, SIZE, flag, number, point, type Named } from "./ranges.ts";

/** A circle with a `radius`, a box with a `width` and a `height`, or a convex polygon with an `outline`. */
export interface BodyShape {
  radius?: number;
  width?: number;
  height?: number;
  /** Rounds the two short ends of the box. */
  capsule?: boolean;
  /** The corners, in order, either way round. */
  outline?: readonly Vector[];
}

/** One of the `shapes` of a compound body, at a place and an angle within it. */
export interface BodyPart extends BodyShape {
  x?: number;
  y?: number;
  rotation?: number;
}

/** What has one shape, or several. */
export interface Shaped extends BodyShape {
  shapes?: readonly BodyPart[];
}

/** A shape that has been checked. It has a `radius`, a `width` and a `height`, or an `outline`. */
export type Part = BodyShape & Vector & { rotation: number };

const MAX_PARTS = 1000;
const MAX_CORNERS = 128;
/** A polygon that is thinner than this, for its distance from the centre, is flat in 32 bits. */
const THINNEST = 1e-5;
/** Rapier drops a corner that turns by less than about two degrees. This is the cosine of that. */
const BLUNTEST = 0.9994;

export function hasShape({ radius, width, outline, shapes }: Shaped): boolean {
  return (radius ?? width ?? outline ?? shapes) !== undefined;
}

/** Throws for the first bad field. */
export function partsOf(entity: Named & Shaped): Part[] {
  const { shapes } = entity;
  if (shapes === undefined) return [{ ...shapeOf(entity, "", entity), x: 0, y: 0, rotation: 0 }];
  if (!Array.isArray(shapes as unknown) || shapes.length === 0 || shapes.length > MAX_PARTS) {
    throw badSetting(entity, "shapes", shapes, `a list of 1 to ${MAX_PARTS} shapes`);
  }
  return Array.from(shapes, (part, index) => {
    const path = `shapes.${index}`;
    if (typeof part !== "object" || part === null) throw badSetting(entity, path, part, "a shape");
    const { x = 0, y = 0, rotation = 0 } = part;
    return {
      ...shapeOf(entity, `${path}.`, part),
      ...point(entity, path, { x, y }, OFFSET),
      rotation: number(entity, `${path}.rotation`, rotation, OFFSET),
    };
  });
}

/** Whether `partsOf` would give these parts again. It allocates nothing. */
export function hasParts(entity: Shaped, parts: readonly Part[]): boolean {
  const { shapes } = entity;
  if (shapes === undefined) {
    return parts.length === 1 && isShape(entity, parts[0]) && isAt(parts[0], 0, 0, 0);
  }
  if (shapes?.length !== parts.length) return false;
  for (let i = 0; i < parts.length; i++) {
    const part = shapes[i];
    if (!part || !isShape(part, parts[i])) return false;
    const { x = 0, y = 0, rotation = 0 } = part;
    if (!isAt(parts[i], x, y, rotation)) return false;
  }
  return true;
}

export function areaOf(parts: readonly BodyShape[]): number {
  let sum = 0;
  for (const { radius, width = 0, height = 0, capsule, outline } of parts) {
    const short = Math.min(width, height);
    if (radius !== undefined) sum += Math.PI * radius * radius;
    else if (outline) sum += polygonArea(outline);
    else sum += width * height - (capsule ? (1 - Math.PI / 4) * short * short : 0);
  }
  return sum;
}

function isAt(part: Part, x: number, y: number, rotation: number): boolean {
  return part.x === x && part.y === y && part.rotation === rotation;
}

function isShape(given: BodyShape, part: Part): boolean {
  if (given.radius !== part.radius) return false;
  if (part.radius !== undefined) return true;
  if (given.width !== part.width) return false;
  const { outline } = part;
  if (!outline) return given.height === part.height && (given.capsule ?? false) === part.capsule;
  if (given.outline?.length !== outline.length) return false;
  for (let i = 0; i < outline.length; i++) {
    if (given.outline[i]?.x !== outline[i].x || given.outline[i].y !== outline[i].y) return false;
  }
  return true;
}

/** As in the kit, a radius comes before a width, and a width before an outline. */
function shapeOf(entity: Named, path: string, shape: BodyShape): BodyShape {
  const { radius, width, height, capsule, outline } = shape;
  if (radius !== undefined) return { radius: number(entity, `${path}radius`, radius, SIZE) };
  if (width === undefined && outline !== undefined) {
    return { outline: outlineOf(entity, `${path}outline`, outline) };
  }
  return {
    width: number(entity, `${path}width${width === undefined ? " (or radius)" : ""}`, width, SIZE),
    height: number(entity, `${path}height`, height, SIZE),
    capsule: flag(entity, `${path}capsule`, capsule),
  };
}

function outlineOf(entity: Named, field: string, outline: readonly Vector[]): Vector[] {
  const polygon = outline?.length <= MAX_CORNERS ? Polygon.from(outline) : undefined;
  if (!polygon) {
    const rule = `3 to ${MAX_CORNERS} corners { x, y } of a convex polygon, in order. Build other forms from shapes`;
    throw badSetting(entity, field, outline, rule);
  }
  const corners = outline.map((corner, i) => point(entity, `${field}.${i}`, corner, OFFSET));
  const { left, top, right, bottom, edges } = polygon;
  const least = Math.max(SIZE[0], THINNEST * Math.max(-left, -top, right, bottom));
  const thickness = (2 * polygonArea(corners)) / Math.max(right - left, bottom - top);
  const sharp = edges.filter(
    ({ nx, ny }, i) => nx * edges.at(i - 1)!.nx + ny * edges.at(i - 1)!.ny < BLUNTEST,
  );
  if (thickness < least || sharp.length < 3 || edges.some(({ length }) => length < least)) {
    throw badSetting(entity, field, outline, "a polygon that is not flat, with its corners apart");
  }
  return corners;
}

function polygonArea(corners: readonly Vector[]): number {
  let twice = 0;
  corners.forEach(({ x, y }, i) => {
    const next = corners[(i + 1) % corners.length];
    twice += x * next.y - next.x * y;
  });
  return Math.abs(twice) / 2;
}
