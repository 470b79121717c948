import { Container } from "pixi.js";
import { checkOptions } from "../../data/describe.ts";
import type { Unchecked } from "../../store/index.ts";
import { destroyView } from "./destroy.ts";
import { loadersOf, withLoading } from "./hooks.ts";
import { ready, readyTraitsOf } from "./ready.ts";
import type { View } from "./view.ts";

/** Shows several views as one, from back to front. */
export function group<E = Unchecked>(
  views: readonly View<NoInfer<E>>[],
  options: { layer?: string } = {},
): View<E> {
  checkOptions("group", options, ["layer"]);
  // Kept apart from `children`, which Pixi sorts once one of them has a `zIndex`.
  const parts = new WeakMap<Container, Container[]>();
  const group: View<E> = {
    layer: options.layer,
    create(entity, context) {
      const children = views.map((view) => view.create(entity, context));
      const container = new Container({ children: [...children] });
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
  return views.every(readyTraitsOf) ? ready(group, { isUnbounded }) : group;
}
