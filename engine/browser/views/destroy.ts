import type { Container } from "pixi.js";
import type { View } from "./view.ts";

/** With no options a `Graphics` destroys the context it owns, and only that one. */
export function destroyTree(object: Container): void {
  if (object.children.length > 0) object.removeChildren().forEach(destroyTree);
  object.destroy();
}

export function destroyView(view: Pick<View, "destroy">, object: Container): void {
  if (view.destroy) view.destroy(object);
  else destroyTree(object);
}
