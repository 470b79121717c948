import { Rectangle, RenderTexture, Texture, type TextureSource } from "pixi.js";
import type { SheetFrame, SpriteSheet } from "../../kit/looks/sprite-sheet.ts";
import type { ViewContext } from "../views/view.ts";
import { AssetCache } from "./assets.ts";
import { packAtlas } from "./atlas.ts";

/** Pixi's number for a quarter turn. */
const QUARTER_TURN = 2;

/** The textures of the frames that are on one page of a sheet, by index. A game cuts them once. */
export function framesOf(
  sheet: SpriteSheet,
  page: number,
  whole: Texture,
  context: ViewContext,
): Texture[] {
  const assets = context instanceof AssetCache ? context : undefined;
  const cut = (): Texture[] => cutPage(sheet, page, whole, assets);
  if (!assets) return cut();
  const pages = assets.cache(sheet, () => new WeakMap<Texture, Texture[][]>());
  if (!pages.has(whole)) pages.set(whole, []);
  const known = pages.get(whole)!;
  known[page] ??= cut();
  return known[page];
}

function cutPage(
  sheet: SpriteSheet,
  page: number,
  whole: Texture,
  assets: AssetCache | undefined,
): Texture[] {
  const indexes = [...sheet.frames.keys()].filter(
    (index) => (sheet.frames[index].page ?? 0) === page,
  );
  const frames = indexes.map((index) => sheet.frames[index]);
  const { resolution, scaleMode } = whole.source;
  // A sheet counts the pixels of a file, of which one named `@2x` has two to a unit. A drawn asset has only units.
  const unit = whole instanceof RenderTexture ? 1 : 1 / resolution;
  const boxes = frames.map((frame) => scaled(boxOf(frame), unit));
  const picture = assets?.pixelsOf(whole);
  const slots =
    picture &&
    packAtlas(
      boxes.map((box) => {
        const { x, y, width, height } = scaled(box, resolution);
        return { picture, x, y, width, height };
      }),
      { scaleMode, resolution },
    );
  const textures: Texture[] = [];
  indexes.forEach((index, at) => {
    const slot = slots?.[at];
    const box = slot ? scaled(slot.frame, 1 / resolution) : boxes[at];
    textures[index] = textureOf(
      frames[at],
      slot ? assets!.own(slot.source, whole) : whole.source,
      box,
      unit,
    );
  });
  return textures;
}

/** The exporters give a rotated frame's size as it was before it was turned. */
function boxOf({ frame: { x, y, w, h }, rotated }: SheetFrame): Rectangle {
  return rotated ? new Rectangle(x, y, h, w) : new Rectangle(x, y, w, h);
}

function scaled({ x, y, width, height }: Rectangle, factor: number): Rectangle {
  return new Rectangle(x * factor, y * factor, width * factor, height * factor);
}

function textureOf(
  given: SheetFrame,
  source: TextureSource,
  frame: Rectangle,
  unit: number,
): Texture {
  const { rotated, spriteSourceSize: trim, sourceSize, pivot } = given;
  const { w, h } = given.frame;
  return new Texture({
    source,
    frame,
    orig: scaled(new Rectangle(0, 0, sourceSize?.w ?? w, sourceSize?.h ?? h), unit),
    trim: trim && scaled(new Rectangle(trim.x, trim.y, w, h), unit),
    rotate: rotated ? QUARTER_TURN : 0,
    defaultAnchor: pivot,
  });
}
