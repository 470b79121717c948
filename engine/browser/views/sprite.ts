import { Sprite, type BLEND_MODES, type BoundsData, type Texture } from "pixi.js";
import { checkOptions } from "../../data/describe.ts";
import type { SpriteSheet } from "../../kit/looks/sprite-sheet.ts";
import type { Vector } from "../../math/vec.ts";
import type { Unchecked } from "../../store/index.ts";
import { cutFrames } from "./frames.ts";
import { ready, type Picture } from "./ready.ts";
import { resolve, type FromEntity, type View, type ViewContext } from "./view.ts";

/** Pixi draws the other modes with a filter, which needs an object. */
const BATCHED_BLENDS = ["normal", "add", "multiply", "screen"];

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
  const frameOf = sheet && cutFrames(sheet);

  function textureOf(entity: E, context: ViewContext): Texture {
    const whole = context.texture(resolve(texture, entity));
    return frameOf ? frameOf(whole, (entity as { frame?: number }).frame ?? 0) : whole;
  }

  const view: View<E, Sprite> = {
    layer,
    create: (entity, context) =>
      new Sprite({ texture: context.texture(resolve(texture, entity)), anchor, blendMode }),
  };
  if (sheet || typeof texture === "function") {
    view.update = (object, entity, context) => {
      object.texture = textureOf(entity, context);
    };
  }
  const picture: Picture = {
    blendMode: blendMode === "inherit" ? "normal" : blendMode,
    textureOf,
    boundsOf: measureAround(typeof anchor === "number" ? { x: anchor, y: anchor } : anchor),
  };
  const isBatched = BATCHED_BLENDS.includes(picture.blendMode);
  return ready(view, { isReusable: true, picture: isBatched ? picture : undefined });
}

function measureAround(anchor: Vector): Picture["boundsOf"] {
  const known = new WeakMap<Texture, BoundsData>();
  return (texture) => {
    if (!known.has(texture)) {
      const { orig, trim } = texture;
      const minX = (trim?.x ?? 0) - anchor.x * orig.width;
      const minY = (trim?.y ?? 0) - anchor.y * orig.height;
      const { width, height } = trim ?? orig;
      known.set(texture, { minX, minY, maxX: minX + width, maxY: minY + height });
    }
    return known.get(texture)!;
  };
}
