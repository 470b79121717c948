import { Sprite, type BLEND_MODES } from "pixi.js";
import { checkOptions } from "../../data/describe.ts";
import type { SpriteSheet } from "../../kit/looks/sprite-sheet.ts";
import type { Unchecked } from "../../store/index.ts";
import { cutFrames } from "./frames.ts";
import { resolve, type FromEntity, type View } from "./view.ts";

/** The second argument of `sprite`. */
export interface SpriteOptions {
  layer?: string;
  /** Which point of the picture is at the entity's position. The default, 0.5, is its middle. */
  anchor?: number | { x: number; y: number };
  blendMode?: BLEND_MODES;
  /** The texture is this sheet, and the entity's `frame` is the part to show. */
  sheet?: SpriteSheet;
}

/** Shows a texture from `assets`. */
export function sprite<E = Unchecked>(
  texture: FromEntity<E, string>,
  options: SpriteOptions = {},
): View<E, Sprite> {
  checkOptions("sprite", options, ["layer", "anchor", "blendMode", "sheet"]);
  const { layer, anchor = 0.5, blendMode = "inherit", sheet } = options;
  const view: View<E, Sprite> = {
    layer,
    create: (entity, context) =>
      new Sprite({ texture: context.texture(resolve(texture, entity)), anchor, blendMode }),
  };
  if (sheet) {
    const frameOf = cutFrames(sheet);
    view.update = (object, entity, context) => {
      const { frame = 0 } = entity as { frame?: number };
      object.texture = frameOf(context.texture(resolve(texture, entity)), frame);
    };
  } else if (typeof texture === "function") {
    view.update = (object, entity, context) => {
      object.texture = context.texture(texture(entity));
    };
  }
  return view;
}
