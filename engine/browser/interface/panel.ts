import { NineSliceSprite } from "pixi.js";
import { checkOptions, checkPositive, invalid } from "../../data/describe.ts";
import type { Unchecked } from "../../store/index.ts";
import { ready } from "../views/ready.ts";
import { resolve, type FromEntity, type View } from "../views/view.ts";

/** The second argument of `panel`. Without a size it takes the entity's. */
export interface PanelOptions {
  /** The width of the edges that keep their size: one for all, or left, top, right and bottom. */
  border: number | readonly [number, number, number, number];
  width?: number;
  height?: number;
  layer?: string;
}

/** Stretches the middle of a picture to any size, and keeps its corners: a nine-slice. */
export function panel<E = Unchecked>(
  texture: FromEntity<E, string>,
  options: PanelOptions,
): View<E, NineSliceSprite> {
  checkOptions("panel", options, ["border", "width", "height", "layer"]);
  const { border, layer } = options;
  const edges = typeof border === "number" ? [border, border, border, border] : border;
  if (edges?.length !== 4 || !edges.every((edge) => edge >= 0)) {
    throw invalid("A panel's border must be a number, 0 or more, or four of them", border);
  }
  const [leftWidth, topHeight, rightWidth, bottomHeight] = edges;
  const view: View<E, NineSliceSprite> = {
    layer,
    create: (entity, context) =>
      new NineSliceSprite({
        texture: context.texture(resolve(texture, entity)),
        anchor: 0.5,
        leftWidth,
        topHeight,
        rightWidth,
        bottomHeight,
      }),
    update(object, entity, context) {
      const own = entity as Partial<PanelOptions>;
      const { width = own.width, height = own.height } = options;
      checkPositive("its width", width);
      checkPositive("its height", height);
      object.texture = context.texture(resolve(texture, entity));
      object.setSize(width!, height);
    },
  };
  return ready(view, { outlastsJumps: true });
}
