import { Container, Sprite, TilingSprite, type Texture } from "pixi.js";
import type { Region } from "../../maps/grid/cells.ts";
import type { ImageLayer } from "../../maps/model.ts";

/** Draws an image layer. One that repeats is stretched over the view, by whole pictures. */
export class ImagePlane extends Container {
  readonly #layer: ImageLayer;
  readonly #repeated: TilingSprite | undefined;

  constructor(layer: ImageLayer, texture: Texture | undefined) {
    super();
    this.#layer = layer;
    if (!texture) return;
    const { repeatX, repeatY, scale } = layer;
    if (repeatX || repeatY) {
      this.#repeated = this.addChild(new TilingSprite({ texture, tileScale: scale }));
    } else this.addChild(new Sprite({ texture, scale }));
  }

  noteEdits(): void {}

  /** It changes only with the view, and then the frame is drawn anyway. */
  show({ left, top, right, bottom }: Region): boolean {
    const sprite = this.#repeated;
    if (!sprite) return false;
    const { repeatX, repeatY, scale } = this.#layer;
    const [x, width] = spanOver(repeatX, left, right, sprite.texture.width * scale.x);
    const [y, height] = spanOver(repeatY, top, bottom, sprite.texture.height * scale.y);
    sprite.position.set(x, y);
    if (width !== sprite.width || height !== sprite.height) sprite.setSize(width, height);
    return false;
  }
}

function spanOver(repeats: boolean, from: number, to: number, size: number): [number, number] {
  return repeats
    ? [Math.floor(from / size) * size, (Math.ceil((to - from) / size) + 1) * size]
    : [0, size];
}
