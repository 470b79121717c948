import { Rectangle, Texture } from "pixi.js";
import { invalid } from "../../data/describe.ts";
import type { SheetFrame, SpriteSheet } from "../../kit/looks/sprite-sheet.ts";

/** Pixi's number for a quarter turn. */
const QUARTER_TURN = 2;

/** Returns the function that gives one frame of a sheet's texture, and cuts each only once. */
export function cutFrames({ frames }: SpriteSheet): (whole: Texture, index: number) => Texture {
  const cuts = new WeakMap<Texture, Texture[]>();
  return (whole, index) => {
    if (!frames[index]) throw invalid(`its frame must be from 0 to ${frames.length - 1}`, index);
    if (!cuts.has(whole)) cuts.set(whole, []);
    const textures = cuts.get(whole)!;
    textures[index] ??= cut(whole, frames[index]);
    return textures[index];
  };
}

/** The exporters give a rotated frame's size as it was before it was turned. */
function cut(
  { source }: Texture,
  { frame, rotated, spriteSourceSize, sourceSize }: SheetFrame,
): Texture {
  const { x, y, w, h } = frame;
  return new Texture({
    source,
    frame: rotated ? new Rectangle(x, y, h, w) : new Rectangle(x, y, w, h),
    orig: new Rectangle(0, 0, sourceSize?.w ?? w, sourceSize?.h ?? h),
    trim: spriteSourceSize && new Rectangle(spriteSourceSize.x, spriteSourceSize.y, w, h),
    rotate: rotated ? QUARTER_TURN : 0,
  });
}
