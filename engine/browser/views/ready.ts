import type { BLEND_MODES, BoundsData, Texture } from "pixi.js";
import type { View, ViewContext } from "./view.ts";

const READY = Symbol("ready view");

/** All that a view of one texture does, so that the renderer can draw it with no Pixi object. */
export interface Picture {
  readonly blendMode: BLEND_MODES;
  textureOf(entity: unknown, context: ViewContext): Texture;
  /** Where the texture lies, from the entity's position. */
  boundsOf(texture: Texture): BoundsData;
}

/** What the renderer may assume of one of our own views. Its object changes only in `create` and `update`, so it can be culled. */
export interface ReadyView {
  /** `create` gives every entity the same, or `update` sets all that differs. So one's object can serve the next. */
  isReusable?: boolean;
  /** After a jump, `update` alone makes its object right. A reusable view is so too. */
  outlastsJumps?: boolean;
  /** It is never culled. */
  isUnbounded?: boolean;
  picture?: Picture | undefined;
}

type Marked = View & {
  [READY]?: ReadyView & Record<"create" | "update" | "between" | "destroy", unknown>;
};

export function ready<V extends object>(view: V, traits: ReadyView = {}): V {
  const { create, update, between, destroy } = view as Record<string, unknown>;
  return Object.assign(view, { [READY]: { ...traits, create, update, between, destroy } });
}

/** Gives `undefined` for a game's own view, even one that it made from ours by spreading it. */
export function readyTraitsOf(view: Marked): ReadyView | undefined {
  const traits = view[READY];
  const isUnchanged = traits?.create === view.create && traits.update === view.update;
  return isUnchanged && traits.destroy === view.destroy && traits.between === view.between
    ? traits
    : undefined;
}
