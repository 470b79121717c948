import { Container, Rectangle, Sprite, Texture } from "pixi.js";
import { sameItems } from "../../data/equal.ts";
import type { Region } from "../../maps/grid/cells.ts";
import type { ImageLayer } from "../../maps/model.ts";
import type { Pieces } from "./pictures.ts";

/** From further away, only the copies in the middle are drawn. */
const MAX_COPIES = 128;

/** Draws an image layer, with as many copies as cover the view if it repeats. */
export class ImagePlane extends Container {
  readonly #layer: ImageLayer;
  readonly #picture: Pieces | undefined;
  /** The first copy and the one past the last, across and then down. */
  #spans: number[] = [];

  constructor(layer: ImageLayer, picture: Pieces | undefined) {
    super();
    this.#layer = layer;
    this.#picture = picture;
  }

  /** Returns whether it has changed. */
  show({ left, top, right, bottom }: Region): boolean {
    const picture = this.#picture;
    if (!picture) return false;
    const { repeatX, repeatY, scale, end } = this.#layer;
    const spans = [
      ...(repeatX ? spanOver(left, right, end?.x, picture.width * scale.x) : [0, 1]),
      ...(repeatY ? spanOver(top, bottom, end?.y, picture.height * scale.y) : [0, 1]),
    ];
    if (sameItems(spans, this.#spans)) return false;
    this.#spans = spans;
    for (const sprite of this.children.slice()) sprite.destroy();
    for (let column = spans[0]; column < spans[1]; column++) {
      for (let row = spans[2]; row < spans[3]; row++) {
        for (const { x, y, texture } of picture.pieces) {
          this.#add(texture, column * picture.width + x, row * picture.height + y);
        }
      }
    }
    return true;
  }

  #add(whole: Texture, x: number, y: number): void {
    const { scale, end = { x: Infinity, y: Infinity } } = this.#layer;
    const width = Math.min(whole.width, end.x / scale.x - x);
    const height = Math.min(whole.height, end.y / scale.y - y);
    if (width <= 0 || height <= 0) return;
    const frame = new Rectangle(whole.frame.x, whole.frame.y, width, height);
    const texture =
      width === whole.width && height === whole.height
        ? whole
        : new Texture({ source: whole.source, frame });
    const sprite = this.addChild(new Sprite({ texture, x: x * scale.x, y: y * scale.y, scale }));
    if (texture !== whole) sprite.once("destroyed", () => texture.destroy());
  }
}

function spanOver(from: number, to: number, end: number | undefined, size: number): number[] {
  const middle = Math.round((from + to) / 2 / size);
  const first = Math.max(Math.floor(from / size), middle - MAX_COPIES / 2);
  const last = Math.min(Math.ceil(to / size), middle + MAX_COPIES / 2);
  return end === undefined
    ? [first, last]
    : [Math.max(first, 0), Math.min(last, Math.ceil(end / size))];
}
