import { Graphics } from "pixi.js";
import { checkOptions } from "../../data/describe.ts";
import { sameItems } from "../../data/equal.ts";
import type { Unchecked } from "../../store/index.ts";
import { ready } from "./ready.ts";
import { resolve, type FromEntity, type View } from "./view.ts";

/** A polygon, a box or a circle, centred on the entity. Without a size it takes the entity's. */
export interface ShapeLook {
  /** A polygon, as x, y, x, y, … */
  points?: readonly number[];
  width?: number;
  height?: number;
  /** How round a box's corners are. */
  corner?: number;
  radius?: number;
  /** The default is white, which a `tint` colours, unless there is a `stroke`. */
  fill?: number | string;
  stroke?: number | string;
  /** The default is 1. */
  strokeWidth?: number;
}

/** Shows a plain shape, and draws it again only when its look changes. */
export function shape<E = Unchecked>(
  look: FromEntity<E, ShapeLook> = {},
  options: { layer?: string } = {},
): View<E, Graphics> {
  checkOptions("shape", options, ["layer"]);
  const drawn = new WeakMap<Graphics, unknown[]>();
  const view: View<E, Graphics> = {
    layer: options.layer,
    create: () => new Graphics(),
    update(graphics, entity) {
      const own = resolve(look, entity);
      const { points = [], corner, fill, stroke, strokeWidth = 1 } = own;
      const { width, height, radius } =
        (own.width ?? own.radius) !== undefined ? own : (entity as ShapeLook);
      const key = [width, height, radius, corner, fill, stroke, strokeWidth, ...points];
      if (sameItems(key, drawn.get(graphics) ?? [])) return;
      drawn.set(graphics, key);

      graphics.clear();
      if (points.length > 0) graphics.poly([...points]);
      else if (width !== undefined && height !== undefined) {
        graphics.roundRect(-width / 2, -height / 2, width, height, corner ?? 0);
      } else if (radius !== undefined) graphics.circle(0, 0, radius);
      else throw new TypeError("a shape needs points, a width and a height, or a radius.");
      if (fill !== undefined || stroke === undefined) graphics.fill(fill ?? 0xffffff);
      if (stroke !== undefined) graphics.stroke({ color: stroke, width: strokeWidth });
    },
  };
  return ready(view, { isReusable: true });
}
