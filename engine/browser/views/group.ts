import { Container } from "pixi.js";
import type { Unchecked } from "../../store/schema.ts";
import { destroyView } from "./destroy.ts";
import type { View } from "./view.ts";

/** Shows several views as one, from back to front. */
export function group<E = Unchecked>(
  views: readonly View<NoInfer<E>>[],
  { layer }: { layer?: string } = {},
): View<E> {
  const group: View<E> = {
    layer,
    create: (entity, context) =>
      new Container({ children: views.map((view) => view.create(entity, context)) }),
    update({ children }, entity, context) {
      views.forEach((view, index) => view.update?.(children[index], entity, context));
    },
    destroy(container) {
      const children = container.removeChildren().reverse();
      views.forEach((view, index) => destroyView(view, children[index]));
      container.destroy();
    },
  };
  if (views.some((view) => view.between !== undefined)) {
    group.between = ({ children }, entity, lag) => {
      views.forEach((view, index) => view.between?.(children[index], entity, lag));
    };
  }
  return group;
}
