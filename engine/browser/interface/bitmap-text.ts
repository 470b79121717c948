import { BitmapFont, BitmapText } from "pixi.js";
import type { Unchecked } from "../../store/index.ts";
import { AssetCache } from "../pictures/assets.ts";
import { ready } from "../views/ready.ts";
import { TEXT_STYLE, writing, type TextOptions } from "../views/text.ts";
import type { FromEntity, View, ViewContext } from "../views/view.ts";

/** Like `text`, but each letter is a picture, so a change costs little. Its `fontFamily` may be the key of a `.fnt` asset. */
export function bitmapText<E = Unchecked>(
  content: FromEntity<E, string | number>,
  { layer, x = 0, y = 0, anchor = 0.5, ...style }: TextOptions = {},
): View<E, BitmapText> {
  function create(_: E, context: ViewContext): BitmapText {
    const { fontFamily: key } = style;
    const font =
      typeof key === "string" &&
      context instanceof AssetCache &&
      context.has(key) &&
      context.asset(key);
    const own = font instanceof BitmapFont && {
      fontFamily: font.fontFamily,
      fontSize: style.fontSize ?? font.baseMeasurementFontSize,
    };
    return new BitmapText({ x, y, anchor, style: { ...TEXT_STYLE, ...style, ...own } });
  }
  return ready<View<E, BitmapText>>(
    { layer, create, update: writing(content) },
    { outlastsJumps: true },
  );
}
