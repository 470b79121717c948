import earcut from "earcut";
import { Polygon } from "../../kit/collision/shapes/polygon.ts";
import { cos, sin } from "../../math/trigonometry.ts";
import { rotate, type Vector } from "../../math/vec.ts";
import type { MapObject } from "../model.ts";

const ELLIPSE_CORNERS = 16;
/** Joining costs as much as the parts have corners. */
const MAX_JOINED = 24;

export function boxCorners(width: number, height: number): Vector[] {
  const x = width / 2;
  const y = height / 2;
  return [
    { x: -x, y: -y },
    { x, y: -y },
    { x, y },
    { x: -x, y },
  ];
}

export function ellipseCorners(width: number, height: number): Vector[] {
  return Array.from({ length: ELLIPSE_CORNERS }, (_, index) => {
    const angle = (2 * Math.PI * index) / ELLIPSE_CORNERS;
    return { x: (cos(angle) * width) / 2, y: (sin(angle) * height) / 2 };
  });
}

function capsuleCorners(width: number, height: number): Vector[] {
  const size = Math.min(width, height);
  const stretch = (at: number, length: number): number =>
    at + (Math.abs(at) > 1e-9 ? (Math.sign(at) * (length - size)) / 2 : 0);
  return ellipseCorners(size, size).map(({ x, y }) => ({
    x: stretch(x, width),
    y: stretch(y, height),
  }));
}

/** Convex outlines that cover an object, from the origin of its place. A line is one pixel thick. */
export function outlinesOf(object: MapObject): Vector[][] {
  const { shape, width = 2 * (object.radius ?? 0), height = width, rotation } = object;
  const place = ({ x, y }: Vector): Vector => ({ x: object.x + x, y: object.y + y });
  if (object.outline) return convexParts(object.outline.map(place));
  if (object.points) return thicken(object.points.map(place));
  if (shape === "text") return [];
  if (width * height === 0) {
    const end = rotate({ x: width / 2, y: height / 2 }, rotation);
    return thicken([place({ x: -end.x, y: -end.y }), place(end)]);
  }
  const cornersOf =
    { ellipse: ellipseCorners, capsule: capsuleCorners }[shape as string] ?? boxCorners;
  return [
    cornersOf(width, height).map((corner) =>
      place(rotation === 0 ? corner : rotate(corner, rotation)),
    ),
  ];
}

/** The thickness goes below a line, or to its right, so that a body stands on the line itself. */
function thicken(points: readonly Vector[]): Vector[][] {
  return points.slice(1).flatMap((b, index) => {
    const a = points[index];
    if (a.x === b.x && a.y === b.y) return [];
    const down = Number(Math.abs(b.x - a.x) >= Math.abs(b.y - a.y));
    const beside = ({ x, y }: Vector): Vector => ({ x: x + 1 - down, y: y + down });
    return [[a, b, beside(b), beside(a)]];
  });
}

function turnAt(a: Vector, b: Vector, c: Vector): number {
  return (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);
}

function isConvex(corners: readonly Vector[]): boolean {
  const turns = corners.map((corner, i) =>
    turnAt(corners.at(i - 1)!, corner, corners[(i + 1) % corners.length]),
  );
  return turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0);
}

/** Cuts a polygon into triangles, and joins neighbours for as long as they stay convex (Hertel and Mehlhorn). */
export function convexParts(corners: readonly Vector[]): Vector[][] {
  if (Polygon.from(corners)) return [[...corners]];
  const indexes = earcut(corners.flatMap(({ x, y }) => [x, y]));
  const cornersAt = (part: number[]): Vector[] => part.map((index) => corners[index]);
  const parts = new Set<number[]>();
  const byEdge = new Map<string, number[]>();
  function add(part: number[]): void {
    parts.add(part);
    part.forEach((index, at) => byEdge.set(`${part.at(at - 1)},${index}`, part));
  }
  for (let i = 0; i < indexes.length; i += 3) add(indexes.slice(i, i + 3));
  for (const edge of byEdge.keys()) {
    const [from, to] = edge.split(",").map(Number);
    const ours = byEdge.get(edge)!;
    const theirs = byEdge.get(`${to},${from}`);
    if (!theirs || theirs === ours || !parts.has(ours) || !parts.has(theirs)) continue;
    if (ours.length + theirs.length - 2 > MAX_JOINED) continue;
    const joined = [...startingAt(ours, to).slice(0, -1), ...startingAt(theirs, from).slice(0, -1)];
    if (!isConvex(cornersAt(joined))) continue;
    parts.delete(ours);
    parts.delete(theirs);
    add(joined);
  }
  return Array.from(parts, cornersAt);
}

function startingAt(part: number[], index: number): number[] {
  const at = part.indexOf(index);
  return [...part.slice(at), ...part.slice(0, at)];
}
