import { Graphics } from "pixi.js";
import { checkFunction, checkOptions } from "../../data/describe.ts";
import type { Unchecked } from "../../store/index.ts";
import { ready } from "./ready.ts";
import type { View } from "./view.ts";

/** Shows what `draw` draws, once for each entity. For a look that changes, write a `View`. */
export function graphics<E = Unchecked>(
  draw: (pen: Graphics, entity: E) => unknown,
  options: { layer?: string } = {},
): View<E, Graphics> {
  checkFunction("The first argument of graphics", draw);
  checkOptions("graphics", options, ["layer"]);
  return ready<View<E, Graphics>>({
    layer: options.layer,
    create(entity) {
      const pen = new Graphics();
      draw(pen, entity);
      return pen;
    },
  });
}
