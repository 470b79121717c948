import type { Polygon } from "./polygon.ts";

/** A box with rounded corners, or else a polygon. A circle has no straight part, and a box no radius. */
export class Shape {
  // Fractions from the start, so that engines store these fields as doubles.
  halfWidth = 0.5;
  halfHeight = 0.5;
  radius = 0.5;
  x = 0.5;
  y = 0.5;
  polygon: Polygon | undefined = undefined;
}

/** An upright rectangle, by its sides. */
export class Box {
  left = 0.5;
  top = 0.5;
  right = 0.5;
  bottom = 0.5;

  /** Becomes the box around a shape where it is. */
  enclose({ x, y, halfWidth, halfHeight, radius, polygon }: Shape): this {
    this.left = x + (polygon ? polygon.left : -halfWidth - radius);
    this.top = y + (polygon ? polygon.top : -halfHeight - radius);
    this.right = x + (polygon ? polygon.right : halfWidth + radius);
    this.bottom = y + (polygon ? polygon.bottom : halfHeight + radius);
    return this;
  }

  /** Also takes in all that it passes on a move. */
  stretch(dx: number, dy: number): this {
    if (dx < 0) this.left += dx;
    else this.right += dx;
    if (dy < 0) this.top += dy;
    else this.bottom += dy;
    return this;
  }

  grow(by: number): this {
    this.left -= by;
    this.top -= by;
    this.right += by;
    this.bottom += by;
    return this;
  }

  contains({ left, top, right, bottom }: Box): boolean {
    return left >= this.left && top >= this.top && right <= this.right && bottom <= this.bottom;
  }
}
