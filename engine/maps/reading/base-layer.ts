import type { BaseLayer } from "../model.ts";

/** A layer with nothing set. */
export function baseLayer(name: string): BaseLayer {
  return {
    name,
    type: "",
    groups: [],
    properties: {},
    visible: true,
    alpha: 1,
    tint: 0xffffff,
    blendMode: "normal",
    offset: { x: 0, y: 0 },
    parallax: { x: 1, y: 1, origin: { x: 0, y: 0 }, scale: 1 },
  };
}
