import { Container, Sprite, type BoundsData } from "pixi.js";
import { destroyView } from "../views/destroy.ts";
import { readyTraitsOf } from "../views/ready.ts";
import type { View, ViewContext } from "../views/view.ts";

/** How many objects of one view wait to be used again, at most. */
const MAX_SPARES = 2000;
/** For edges that are smoothed, and the tips of strokes. */
const PADDING = 4;

/** Makes the objects of views, and keeps those of our own views for the next entity. */
export class ObjectPool {
  readonly #spares = new Map<View, Container[]>();

  make(view: View, entity: unknown, context: ViewContext): Container {
    const object = this.#spares.get(view)?.pop() ?? view.create(entity, context);
    if (object instanceof Container) return object;
    throw new TypeError("create must return a Pixi object.");
  }

  release(view: View, object: Container): void {
    if (!this.#spares.has(view) && readyTraitsOf(view)?.isReusable) this.#spares.set(view, []);
    const spares = this.#spares.get(view);
    if (!spares || spares.length >= MAX_SPARES) return destroyView(view, object);
    object.position.set(0);
    object.scale.set(1);
    object.rotation = 0;
    object.alpha = 1;
    object.visible = true;
    if (object.tint !== 0xffffff) object.tint = 0xffffff;
    spares.push(object);
  }

  clear(): void {
    for (const [view, spares] of this.#spares) {
      for (const object of spares) destroyView(view, object);
    }
    this.#spares.clear();
  }
}

/** How far an object reaches from its position at any rotation, unscaled. */
export function reachOf(object: Container): number {
  // A sprite knows its bounds, and any other object has to work them out.
  return reachOfBounds(object instanceof Sprite ? object.bounds : object.getLocalBounds());
}

export function reachOfBounds({ minX, minY, maxX, maxY }: BoundsData): number {
  const x = Math.max(-minX, maxX);
  const y = Math.max(-minY, maxY);
  return Math.sqrt(x * x + y * y) + PADDING;
}
