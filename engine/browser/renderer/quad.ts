import {
  Color,
  type BLEND_MODES,
  type Batch,
  type Batcher,
  type BoundsData,
  type DefaultBatchableQuadElement,
  type Matrix,
  type Texture,
} from "pixi.js";
import { clamp } from "../../math/scalar.ts";
import type { Vector } from "../../math/vec.ts";

/**
 * A picture as Pixi's batcher takes it. A `Sprite` is such an element behind a node of the scene graph,
 * and keeping that node up to date took two thirds of the time of drawing.
 */
export class Quad implements DefaultBatchableQuadElement {
  texture: Texture;
  bounds: BoundsData;
  blendMode: BLEND_MODES;
  /** The opacity, then blue, green and red. */
  color = -1;
  isVisible = true;
  roundPixels: 0 | 1 = 0;
  // It is its own transform, which saves a trip to memory.
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0.5;
  ty = 0.5;
  // The batcher writes these.
  _textureId = 0;
  _attributeStart = 0;
  _indexStart = 0;
  _batcher = undefined as unknown as Batcher;
  _batch = undefined as unknown as Batch;

  constructor(texture: Texture, bounds: BoundsData, blendMode: BLEND_MODES) {
    this.texture = texture;
    this.bounds = bounds;
    this.blendMode = blendMode;
  }

  get transform(): Matrix {
    return this as unknown as Matrix;
  }
  get batcherName(): string {
    return "default";
  }
  get topology(): "triangle-list" {
    return "triangle-list";
  }
  get packAsQuad(): true {
    return true;
  }
  get attributeSize(): 4 {
    return 4;
  }
  get indexSize(): 6 {
    return 6;
  }

  turn(rotation: number, scaleX: number, scaleY: number): void {
    const cos = Math.cos(rotation);
    const sin = Math.sin(rotation);
    this.a = cos * scaleX;
    this.b = sin * scaleX;
    this.c = -sin * scaleY;
    this.d = cos * scaleY;
  }

  setAlpha(alpha: number): void {
    this.color = (this.color & 0xffffff) | ((clamp(alpha, 0, 1) * 255) << 24);
  }

  setTint(tint: number | string): void {
    this.color = (this.color & ~0xffffff) | Color.shared.setValue(tint ?? 0xffffff).toBgrNumber();
  }

  /** Whether its rectangle holds a point of its layer. */
  holds(point: Vector): boolean {
    const { a, b, c, d, bounds } = this;
    const dx = point.x - this.tx;
    const dy = point.y - this.ty;
    const x = (d * dx - c * dy) / (a * d - b * c);
    const y = (a * dy - b * dx) / (a * d - b * c);
    return (
      this.isVisible && x >= bounds.minX && x < bounds.maxX && y >= bounds.minY && y < bounds.maxY
    );
  }

  /** The box around it in its layer. */
  box(): BoundsData {
    const { minX, minY, maxX, maxY } = this.bounds;
    const corners = [minX, maxX].flatMap((x) => [minY, maxY].map((y) => [x, y]));
    const xs = corners.map(([x, y]) => this.a * x + this.c * y + this.tx);
    const ys = corners.map(([x, y]) => this.b * x + this.d * y + this.ty);
    return {
      minX: Math.min(...xs),
      minY: Math.min(...ys),
      maxX: Math.max(...xs),
      maxY: Math.max(...ys),
    };
  }
}
