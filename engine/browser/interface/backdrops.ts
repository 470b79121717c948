import { Sprite, Texture, TilingSprite, type ColorSource } from "pixi.js";
import { checkOptions, invalid } from "../../data/describe.ts";
import type { Scene } from "../../kit/levels/scenes.ts";
import type { Unchecked } from "../../store/index.ts";
import { Scenery, type Moment } from "../views/hooks.ts";
import { ready } from "../views/ready.ts";
import type { View } from "../views/view.ts";

type Axis = "x" | "y" | "both";

/** Repeats a picture over all that is in view, from its entity's position. With `along: "x"` or `"y"`, it makes one row or one column. */
export function repeating<E = Unchecked>(
  texture: string,
  options: { along?: Axis; layer?: string } = {},
): View<E> {
  checkOptions("repeating", options, ["along", "layer"]);
  const { along = "both", layer } = options;
  if (!["x", "y", "both"].includes(along)) throw invalid('along must be "x", "y" or "both"', along);
  const view: View<E> = {
    layer,
    create: (_, context) => new Wallpaper(context.texture(texture), along),
  };
  return ready(view, { outlastsJumps: true, isUnbounded: true });
}

/** The view of the entity `scene`. It covers the screen while `switchScene` fades. Put it in the last layer. */
export function fade<E = Unchecked>(
  options: { color?: ColorSource; layer?: string } = {},
): View<E> {
  checkOptions("fade", options, ["color", "layer"]);
  const { color = 0, layer = "hud" } = options;
  return ready<View<E>>(
    { layer, create: () => new Curtain(color) },
    { outlastsJumps: true, isUnbounded: true },
  );
}

class Wallpaper extends Scenery {
  readonly #sprite: TilingSprite;
  readonly #along: Axis;

  constructor(texture: Texture, along: Axis) {
    super();
    this.#sprite = this.addChild(new TilingSprite({ texture }));
    this.#along = along;
  }

  /** It changes only with the view, and then the frame is drawn anyway. */
  refresh(_: unknown, moment: Moment): boolean {
    const view = this.viewOf(moment);
    const sprite = this.#sprite;
    if (!view) return false;
    const [x, width] = cover(this.#along !== "y", view.left, view.right, sprite.texture.width);
    const [y, height] = cover(this.#along !== "x", view.top, view.bottom, sprite.texture.height);
    sprite.position.set(x, y);
    if (width !== sprite.width || height !== sprite.height) sprite.setSize(width, height);
    return false;
  }
}

/** The start and the length of the whole copies that cover a span. */
function cover(repeats: boolean, from: number, to: number, size: number): number[] {
  return repeats
    ? [Math.floor(from / size) * size, (Math.ceil((to - from) / size) + 1) * size]
    : [0, size];
}

class Curtain extends Scenery {
  readonly #sprite: Sprite;

  constructor(tint: ColorSource) {
    super();
    this.#sprite = this.addChild(new Sprite({ texture: Texture.WHITE, tint, visible: false }));
  }

  refresh(scene: unknown, moment: Moment): boolean {
    const cover = (scene as Scene).passage?.cover ?? 0;
    const view = cover > 0 ? this.viewOf(moment) : undefined;
    const sprite = this.#sprite;
    sprite.visible = view !== undefined;
    if (!view) return false;
    sprite.alpha = cover;
    sprite.position.set(view.left - 1, view.top - 1);
    sprite.setSize(view.right - view.left + 2, view.bottom - view.top + 2);
    return false;
  }
}
