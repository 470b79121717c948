import { Bounds, Point, ViewContainer, type Container } from "pixi.js";
import type { Vector } from "../../math/vec.ts";
import type { Actor } from "./actor.ts";
import type { Layer } from "./layer.ts";

/** The actors that are drawn at a point of the screen and pass the test, the topmost first. */
export function* actorsAt(
  layers: Iterable<Layer>,
  point: Vector,
  test: (actor: Actor) => boolean,
): Generator<Actor> {
  for (const layer of [...layers].reverse()) {
    const local = layer.toLocal(point);
    const { items, length } = layer.listed;
    for (let i = length - 1; i >= 0; i--) {
      const actor = items[i];
      if (!actor.isShown || !test(actor)) continue;
      if (actor.quad ? actor.quad.holds(local) : holds(actor.object!, local)) yield actor;
    }
  }
}

/** Whether an object is drawn at a point of its parent. A `hitArea` stands in for its shape. */
function holds(object: Container, point: Vector): boolean {
  if (!object.visible) return false;
  object.updateLocalTransform();
  const local = object.localTransform.applyInverse(point, new Point());
  if (object.hitArea) return object.hitArea.contains(local.x, local.y);
  if (object instanceof ViewContainer && object.containsPoint(local)) return true;
  return object.children.some((child) => holds(child, local));
}

/** The one with the smallest box around a point of the screen, so that a backdrop hides nothing. */
export function smallestAt(actors: Iterable<Actor>, { x, y }: Vector): Actor | undefined {
  let found: Actor | undefined;
  let smallest = Infinity;
  for (const actor of actors) {
    const box = actor.isShown ? boundsOnScreen(actor) : undefined;
    if (!box?.containsPoint(x, y) || box.width * box.height > smallest) continue;
    found = actor;
    smallest = box.width * box.height;
  }
  return found;
}

function boundsOnScreen({ object, quad, layer }: Actor): Bounds | undefined {
  if (object) return object.visible ? object.getBounds() : undefined;
  if (!quad!.isVisible) return undefined;
  const bounds = new Bounds();
  bounds.addBounds(quad!.box(), (layer as Layer).getGlobalTransform());
  return bounds;
}
