import type { Vector } from "../../../math/vec.ts";

/** One side of a polygon, from the corner at `x`, `y`. Its normal points out. */
export interface Edge extends Vector {
  readonly nx: number;
  readonly ny: number;
  readonly length: number;
}

/** A convex polygon. Along each edge it runs in the direction (−ny, nx). */
export class Polygon {
  readonly edges: readonly Edge[];
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** The corners as they were given. */
  readonly #given: readonly Vector[];
  #lastSum: { halfWidth: number; halfHeight: number; polygon: Polygon } | undefined;
  #mirror: Polygon | undefined;

  /** The convex hull of the points. */
  constructor(points: readonly Vector[]) {
    const corners = hullOf(points);
    this.#given = points;
    this.edges = corners.map(({ x, y }, i) => {
      const next = corners[(i + 1) % corners.length];
      const length = Math.sqrt((next.x - x) * (next.x - x) + (next.y - y) * (next.y - y));
      return { x, y, nx: (next.y - y) / length + 0, ny: (x - next.x) / length + 0, length };
    });
    this.left = corners.reduce((least, { x }) => Math.min(least, x), Infinity);
    this.top = corners.reduce((least, { y }) => Math.min(least, y), Infinity);
    this.right = corners.reduce((most, { x }) => Math.max(most, x), -Infinity);
    this.bottom = corners.reduce((most, { y }) => Math.max(most, y), -Infinity);
  }

  /** Gives `undefined` unless the outline is the corners of a convex polygon, in order. */
  static from(outline: unknown): Polygon | undefined {
    if (!Array.isArray(outline) || outline.length < 3) return undefined;
    const points = Array.from(outline as Vector[], (point) => ({ x: point?.x, y: point?.y }));
    if (!points.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y))) return undefined;
    const polygon = new Polygon(points);
    const area = areaOf(polygon.edges);
    // A dent, or sides that cross, make it smaller than its hull.
    return area > 0 && Math.abs(areaOf(points) - area) <= area * 1e-9 ? polygon : undefined;
  }

  isMadeFrom(outline: unknown): boolean {
    const given = this.#given;
    if (!Array.isArray(outline) || outline.length !== given.length) return false;
    for (let i = 0; i < given.length; i++) {
      const point = outline[i] as Vector | undefined;
      if (point?.x !== given[i].x || point.y !== given[i].y) return false;
    }
    return true;
  }

  /** Turned by half a turn. */
  mirrored(): Polygon {
    this.#mirror ??= new Polygon(this.edges.map(({ x, y }) => ({ x: 0 - x, y: 0 - y })));
    return this.#mirror;
  }

  /** The Minkowski sum. */
  plus(corners: readonly Vector[]): Polygon {
    return new Polygon(
      this.edges.flatMap((a) => corners.map((b) => ({ x: a.x + b.x, y: a.y + b.y }))),
    );
  }

  plusBox(halfWidth: number, halfHeight: number): Polygon {
    if (halfWidth === 0 && halfHeight === 0) return this;
    if (this.#lastSum?.halfWidth !== halfWidth || this.#lastSum.halfHeight !== halfHeight) {
      const box = [-1, 1].flatMap((x) =>
        [-1, 1].map((y) => ({ x: x * halfWidth, y: y * halfHeight })),
      );
      this.#lastSum = { halfWidth, halfHeight, polygon: this.plus(box) };
    }
    return this.#lastSum.polygon;
  }
}

/** Andrew's monotone chain. */
function hullOf(points: readonly Vector[]): Vector[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [...halfHull(sorted), ...halfHull(sorted.reverse())];
}

function halfHull(sorted: readonly Vector[]): Vector[] {
  const hull: Vector[] = [];
  for (const point of sorted) {
    while (hull.length > 1 && turn(hull.at(-2)!, hull.at(-1)!, point) <= 0) hull.pop();
    hull.push(point);
  }
  return hull.slice(0, -1);
}

function turn(a: Vector, b: Vector, c: Vector): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

function areaOf(corners: readonly Vector[]): number {
  let twice = 0;
  for (let i = 2; i < corners.length; i++) twice += turn(corners[0], corners[i - 1], corners[i]);
  return Math.abs(twice) / 2;
}
