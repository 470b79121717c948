import type { Edge, Polygon } from "./polygon.ts";
import type { Shape } from "./shape.ts";

/**
 * The narrow phase. Two shapes meet where the centre of one is inside their Minkowski sum, so one test
 * of a point, and one of a ray, serve every pair. Numbers go in and out through fields, since an engine
 * allocates each fraction that a call passes.
 */
export class Probe {
  // The sum.
  halfWidth = 0.5;
  halfHeight = 0.5;
  /** Below 0 it makes the sum smaller. */
  radius = 0.5;
  polygon: Polygon | undefined = undefined;
  // The point, and its move.
  x = 0.5;
  y = 0.5;
  dx = 0.5;
  dy = 0.5;
  // The results.
  gap = 0.5;
  time = 0.5;
  nx = 0.5;
  ny = 0.5;

  /** Takes `a` as seen from `b`, where they are. Normals then point toward `a`. */
  aim(a: Shape, b: Shape): this {
    this.halfWidth = a.halfWidth + b.halfWidth;
    this.halfHeight = a.halfHeight + b.halfHeight;
    this.radius = a.radius + b.radius;
    this.polygon = a.polygon || b.polygon ? polygonSum(a, b) : undefined;
    this.x = a.x - b.x;
    this.y = a.y - b.y;
    return this;
  }

  /** Finds `gap`: how far the point is from the sum, and negative inside. */
  measure(): this {
    if (this.polygon) {
      const { nx, ny } = this;
      this.#nearPolygon(this.polygon.edges);
      this.nx = nx;
      this.ny = ny;
      return this;
    }
    const outX = Math.abs(this.x) - this.halfWidth;
    const outY = Math.abs(this.y) - this.halfHeight;
    const out = outX > 0 && outY > 0 ? Math.sqrt(outX * outX + outY * outY) : Math.max(outX, outY);
    this.gap = out - this.radius;
    return this;
  }

  /** Finds `nx` and `ny`: the shortest way out of the sum, or away from it. */
  face(): this {
    if (this.polygon) return this.#nearPolygon(this.polygon.edges);
    const outX = Math.abs(this.x) - this.halfWidth;
    const outY = Math.abs(this.y) - this.halfHeight;
    const signX = this.x < 0 ? -1 : 1;
    const signY = this.y > 0 ? 1 : -1;
    const length = outX > 0 && outY > 0 ? Math.sqrt(outX * outX + outY * outY) : 0;
    if (length > 0) {
      this.nx = (signX * outX) / length;
      this.ny = (signY * outY) / length;
    } else {
      this.nx = outX > outY ? signX : 0;
      this.ny = outX > outY ? 0 : signY;
    }
    return this;
  }

  /** Finds `time`: the share of the move after which the point first meets the sum, or `Infinity`. */
  sweep(): this {
    if (!this.polygon) this.#sweepBox();
    else if (this.measure().gap <= 0) this.time = 0;
    else if (this.radius > 0) this.#sweepRounded(this.polygon.edges);
    else this.#sweepSharp(this.polygon.edges);
    return this;
  }

  /** Moves the point to where it is at `time`. */
  advance(): this {
    this.x += this.dx * this.time;
    this.y += this.dy * this.time;
    return this;
  }

  /** Whether the point is level with a corner of a box on both axes, so that two boxes meet only there. */
  isAtCorner(within: number): boolean {
    return (
      !this.polygon &&
      this.radius <= 0 &&
      Math.abs(Math.abs(this.x) - this.halfWidth) <= within &&
      Math.abs(Math.abs(this.y) - this.halfHeight) <= within
    );
  }

  #sweepBox(): void {
    const { halfWidth, halfHeight, radius, x, y, dx, dy } = this;
    const reachX = halfWidth + radius;
    const reachY = halfHeight + radius;
    let enter = 0;
    let leave = 1;
    this.time = Infinity;
    if (dx !== 0) {
      enter = Math.max(enter, ((dx < 0 ? reachX : -reachX) - x) / dx);
      leave = Math.min(leave, ((dx < 0 ? -reachX : reachX) - x) / dx);
    } else if (!(Math.abs(x) <= reachX)) return;
    if (dy !== 0) {
      enter = Math.max(enter, ((dy < 0 ? reachY : -reachY) - y) / dy);
      leave = Math.min(leave, ((dy < 0 ? -reachY : reachY) - y) / dy);
    } else if (!(Math.abs(y) <= reachY)) return;
    if (enter > leave) return;

    const hitX = x + dx * enter;
    const hitY = y + dy * enter;
    this.time = enter;
    if (radius <= 0 || Math.abs(hitX) < halfWidth || Math.abs(hitY) < halfHeight) return;
    // It enters the square around a corner, so it meets that corner's circle or nothing.
    const fromX = x - Math.min(Math.max(hitX, -halfWidth), halfWidth);
    const fromY = y - Math.min(Math.max(hitY, -halfHeight), halfHeight);
    const beyond = fromX * fromX + fromY * fromY - radius * radius;
    if (beyond <= 0) return;
    const approach = -(fromX * dx + fromY * dy);
    const discriminant = approach * approach - (dx * dx + dy * dy) * beyond;
    const time =
      approach <= 0 || discriminant < 0 ? Infinity : beyond / (approach + Math.sqrt(discriminant));
    this.time = time <= 1 ? time : Infinity;
  }

  /** Finds both the gap and the normal. */
  #nearPolygon(edges: readonly Edge[]): this {
    const { x, y } = this;
    let out = -Infinity;
    for (const edge of edges) {
      const distance = (x - edge.x) * edge.nx + (y - edge.y) * edge.ny;
      if (distance <= out) continue;
      out = distance;
      this.nx = edge.nx;
      this.ny = edge.ny;
    }
    // Outside, a corner is nearest if the point is past the end of one edge and short of the next.
    for (let i = 0; out > 1e-9 && i < edges.length; i++) {
      const next = edges[i];
      const previous = edges[i === 0 ? edges.length - 1 : i - 1];
      const offX = x - next.x;
      const offY = y - next.y;
      if (offY * next.nx - offX * next.ny >= 0 || offY * previous.nx - offX * previous.ny <= 0) {
        continue;
      }
      out = Math.sqrt(offX * offX + offY * offY);
      this.nx = offX / out;
      this.ny = offY / out;
      break;
    }
    this.gap = out - this.radius;
    return this;
  }

  #sweepSharp(edges: readonly Edge[]): void {
    let enter = 0;
    let leave = 1;
    for (const { x, y, nx, ny } of edges) {
      const distance = (this.x - x) * nx + (this.y - y) * ny - this.radius;
      const speed = this.dx * nx + this.dy * ny;
      if (speed < 0) enter = Math.max(enter, -distance / speed);
      else if (speed > 0) leave = Math.min(leave, -distance / speed);
      else if (distance > 0) leave = -1;
    }
    this.time = enter <= leave ? enter : Infinity;
  }

  /** Tries each edge, moved out by the radius, and the circle at each corner. */
  #sweepRounded(edges: readonly Edge[]): void {
    const { dx, dy, radius } = this;
    let first = Infinity;
    for (const { x, y, nx, ny, length } of edges) {
      const offX = this.x - x;
      const offY = this.y - y;
      const time = (radius - (offX * nx + offY * ny)) / (dx * nx + dy * ny);
      const along = (offY + dy * time) * nx - (offX + dx * time) * ny;
      if (dx * nx + dy * ny < 0 && time >= 0 && along >= 0 && along <= length) {
        first = Math.min(first, time);
      }
      const beyond = offX * offX + offY * offY - radius * radius;
      const approach = -(offX * dx + offY * dy);
      const discriminant = approach * approach - (dx * dx + dy * dy) * beyond;
      if (approach > 0 && discriminant >= 0) {
        first = Math.min(first, beyond / (approach + Math.sqrt(discriminant)));
      }
    }
    this.time = first <= 1 ? first : Infinity;
  }
}

function polygonSum(a: Shape, b: Shape): Polygon {
  if (!a.polygon) return b.polygon!.plusBox(a.halfWidth, a.halfHeight);
  const mirrored = a.polygon.mirrored();
  return b.polygon ? b.polygon.plus(mirrored.edges) : mirrored.plusBox(b.halfWidth, b.halfHeight);
}
