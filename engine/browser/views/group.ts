import { Container } from "pixi.js";
import { checkOptions } from "../../data/describe.ts";
import type { Unchecked } from "../../store/index.ts";
import { clickable, draggable, pointingOf } from "../interface/pointable.ts";
import { destroyView } from "./destroy.ts";
import { loadersOf, withLoading } from "./hooks.ts";
import { ready, readyTraitsOf } from "./ready.ts";
import type { View } from "./view.ts";

/** A view in a group, at an offset from the entity. */
export interface GroupPart<E = Unchecked> {
  view: View<E>;
  x?: number;
  y?: number;
}

/** Shows several views as one, from back to front. If one is clickable or draggable, so is the group. */
export function group<E = Unchecked>(
  given: readonly (View<NoInfer<E>> | GroupPart<NoInfer<E>>)[],
  options: { layer?: string } = {},
): View<E> {
  checkOptions("group", options, ["layer"]);
  const placed = given.map((each): GroupPart<E> => ("create" in each ? { view: each } : each));
  for (const part of placed) checkOptions("A part of a group", part, ["view", "x", "y"]);
  const views = placed.map(({ view }) => view);
  // Kept apart from `children`, which Pixi sorts once one of them has a `zIndex`.
  const parts = new WeakMap<Container, Container[]>();
  const group: View<E> = {
    layer: options.layer,
    create(entity, context) {
      const children = views.map((view) => view.create(entity, context));
      const container = new Container({
        children: children.map((child, index) => shifted(child, placed[index])),
      });
      parts.set(container, children);
      return container;
    },
    update(container, entity, context) {
      const children = parts.get(container)!;
      views.forEach((view, index) => view.update?.(children[index], entity, context));
    },
    destroy(container) {
      const children = parts.get(container)!;
      views.forEach((view, index) => destroyView(view, children[index]));
      for (const holder of container.children.filter((child) => child instanceof Holder)) {
        holder.destroy();
      }
      container.destroy();
    },
  };
  if (views.some((view) => view.between !== undefined)) {
    group.between = (container, entity, lag) => {
      const children = parts.get(container)!;
      views.forEach((view, index) => view.between?.(children[index], entity, lag));
    };
  }
  const isUnbounded = views.some((view) => readyTraitsOf(view)?.isUnbounded);
  withLoading(group, views.flatMap(loadersOf));
  if (views.every(readyTraitsOf)) ready(group, { isUnbounded });
  const pointings = views.map(pointingOf);
  if (pointings.includes("drag")) return draggable(group);
  return pointings.includes("click") ? clickable(group) : group;
}

/** It leaves the position of a part's own object to that part. */
class Holder extends Container {}

function shifted(object: Container, { x = 0, y = 0 }: { x?: number; y?: number }): Container {
  return x === 0 && y === 0 ? object : new Holder({ x, y, children: [object] });
}
