import { Sprite, type BLEND_MODES, type BoundsData, type Texture } from "pixi.js";
import { checkOptions, invalid } from "../../data/describe.ts";
import type { SpriteSheet } from "../../kit/looks/sprite-sheet.ts";
import type { Vector } from "../../math/vec.ts";
import type { Unchecked } from "../../store/index.ts";
import { framesOf } from "../pictures/frames.ts";
import { ready, type Picture } from "./ready.ts";
import { resolve, type FromEntity, type View, type ViewContext } from "./view.ts";

/** Pixi draws the other modes with a filter, which needs an object. */
const BATCHED_BLENDS = ["normal", "add", "multiply", "screen"];

const MIDDLE = { x: 0.5, y: 0.5 };

/** The second argument of `sprite`. */
export interface SpriteOptions {
  layer?: string;
  /** Which point of the picture is at the entity's position. The default, 0.5, is its middle. `"pivot"` takes each frame's own. */
  anchor?: number | { x: number; y: number } | "pivot";
  blendMode?: BLEND_MODES;
  /** The texture is this sheet, and the entity's `frame` is the part to show. */
  sheet?: SpriteSheet;
}

/** Shows a texture from `assets`. For the sheet of a multipack, list the texture of each page. */
export function sprite<E = Unchecked>(
  texture: FromEntity<E, string | readonly string[]>,
  options: SpriteOptions = {},
): View<E, Sprite> {
  checkOptions("sprite", options, ["layer", "anchor", "blendMode", "sheet"]);
  const { layer, anchor = 0.5, blendMode = "inherit", sheet } = options;
  const fixed = typeof anchor === "number" ? { x: anchor, y: anchor } : anchor;
  const anchorOf = ({ defaultAnchor }: Texture): Vector =>
    fixed === "pivot" ? (defaultAnchor ?? MIDDLE) : fixed;

  function pageOf(entity: E, page: number, context: ViewContext): Texture {
    const names = resolve(texture, entity);
    if (!Array.isArray(names) && page === 0) return context.texture(names as string);
    if (Array.isArray(names) && page < names.length) return context.texture(names[page]);
    throw invalid(
      `its frame is on page ${page} of a multipack, so it needs a list of textures`,
      names,
    );
  }

  function textureOf(entity: E, context: ViewContext): Texture {
    if (!sheet) return pageOf(entity, 0, context);
    const { frame = 0 } = entity as { frame?: number };
    const { frames } = sheet;
    if (!frames[frame]) throw invalid(`its frame must be from 0 to ${frames.length - 1}`, frame);
    const { page = 0 } = frames[frame];
    return framesOf(sheet, page, pageOf(entity, page, context), context)[frame];
  }

  const view: View<E, Sprite> = {
    layer,
    create(entity, context) {
      const whole = pageOf(entity, 0, context);
      return new Sprite({ texture: whole, anchor: anchorOf(whole), blendMode });
    },
  };
  if (sheet || typeof texture === "function") {
    view.update = (object, entity, context) => {
      object.texture = textureOf(entity, context);
      if (fixed === "pivot") object.anchor.copyFrom(anchorOf(object.texture));
    };
  }
  const picture: Picture = {
    blendMode: blendMode === "inherit" ? "normal" : blendMode,
    textureOf,
    boundsOf: measureAround(anchorOf),
  };
  const isBatched = BATCHED_BLENDS.includes(picture.blendMode);
  return ready(view, { isReusable: true, picture: isBatched ? picture : undefined });
}

function measureAround(anchorOf: (texture: Texture) => Vector): Picture["boundsOf"] {
  const known = new WeakMap<Texture, BoundsData>();
  return (texture) => {
    if (!known.has(texture)) {
      const { orig, trim } = texture;
      const anchor = anchorOf(texture);
      const minX = (trim?.x ?? 0) - anchor.x * orig.width;
      const minY = (trim?.y ?? 0) - anchor.y * orig.height;
      const { width, height } = trim ?? orig;
      known.set(texture, { minX, minY, maxX: minX + width, maxY: minY + height });
    }
    return known.get(texture)!;
  };
}
