import { Text, type AbstractText, type TextStyleOptions } from "pixi.js";
import { invalid } from "../../data/describe.ts";
import type { Unchecked } from "../../store/index.ts";
import { ready } from "./ready.ts";
import { resolve, type FromEntity, type View } from "./view.ts";

/** The second argument of `text`: Pixi's text style, and where the text goes. */
export interface TextOptions extends TextStyleOptions {
  layer?: string;
  /** Where it stands in a `group`, or if the entity has no position. */
  x?: number;
  y?: number;
  /** Which point of the text is at the entity's position. The default, 0.5, is its middle. */
  anchor?: number | { x: number; y: number };
}

export const TEXT_STYLE: TextStyleOptions = {
  fill: 0xffffff,
  fontFamily: ["system-ui", "sans-serif"],
  fontSize: 24,
  align: "center",
};

/** Shows text. Its options are Pixi's text style. */
export function text<E = Unchecked>(
  content: FromEntity<E, string | number>,
  { layer, x = 0, y = 0, anchor = 0.5, ...style }: TextOptions = {},
): View<E, Text> {
  return ready<View<E, Text>>(
    {
      layer,
      create: () => new Text({ x, y, anchor, style: { ...TEXT_STYLE, ...style } }),
      update: writing(content),
    },
    { outlastsJumps: true },
  );
}

/** The `update` of a view that shows text. */
export function writing<E>(
  content: FromEntity<E, string | number>,
): (object: AbstractText, entity: E) => void {
  return (object, entity) => {
    const value = resolve(content, entity);
    if (value === undefined || value === null) {
      throw invalid("its text must be a string or a number", value, "Check the field's name.");
    }
    object.text = value;
  };
}
