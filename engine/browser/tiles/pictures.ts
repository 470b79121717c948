import { CanvasSource, ImageSource, Rectangle, Texture } from "pixi.js";
import { NUMBER } from "../../maps/grid/tiles.ts";
import type { Frame, ImageLayer, Picture, TileMap, Tileset } from "../../maps/model.ts";
import type { AssetCache } from "../pictures/assets.ts";
import { packAtlas, type Cutting } from "../pictures/atlas.ts";
import type { ViewContext } from "../views/view.ts";

const MAX_TILES = 100_000;

/** A decoded picture. A drawn asset has several pixels to each of the map's. */
interface Bitmap {
  readonly pixels: ImageBitmap | HTMLCanvasElement;
  readonly resolution: number;
}

/** The textures of the maps that one game shows. */
export class MapPictures {
  readonly #assets: AssetCache;
  readonly #loading = new WeakMap<object, Promise<void>>();
  readonly #tiles = new WeakMap<Tileset, Map<number, Texture>>();
  readonly #images = new WeakMap<ImageLayer, Texture>();

  constructor(assets: AssetCache) {
    this.#assets = assets;
  }

  static of(context: ViewContext): MapPictures {
    const assets = context as AssetCache;
    return assets.cache(MapPictures, () => new MapPictures(assets));
  }

  /** Loads a map's tilesets, and the pictures of those layers. */
  async load({ tilesets }: TileMap, layers: readonly ImageLayer[]): Promise<void> {
    const loading = this.#loading;
    const fresh = tilesets.filter((tileset) => !loading.has(tileset));
    const packing = this.#pack(fresh);
    for (const tileset of fresh) loading.set(tileset, packing);
    for (const layer of layers) if (!loading.has(layer)) loading.set(layer, this.#loadImage(layer));
    await Promise.all([...tilesets, ...layers].map(async (each) => loading.get(each)));
  }

  tile(tileset: Tileset, id: number): Texture {
    const textures = this.#tiles.get(tileset);
    const texture = textures?.get(id);
    if (texture) return texture;
    if (!textures) {
      throw new TypeError(
        "its map was not loaded. Give its view to startGame whole, or in a group.",
      );
    }
    const number = (tileset.first + id) & NUMBER;
    throw new RangeError(`tile ${number} lies outside the picture "${tileset.picture?.path}".`);
  }

  image(layer: ImageLayer): Texture | undefined {
    return this.#images.get(layer);
  }

  /** Tilesets that come together share their textures, so that a layer is drawn in one call. */
  async #pack(tilesets: readonly Tileset[]): Promise<void> {
    const lists = await Promise.all(tilesets.map((tileset) => this.#cut(tileset)));
    const cuts = lists.flat();
    if (cuts.length > MAX_TILES) throw tooMany(tilesets.at(-1)!);
    const slots = packAtlas(
      cuts.map(({ cutting }) => cutting),
      { scaleMode: this.#assets.scaleMode },
    );
    for (const tileset of tilesets) this.#tiles.set(tileset, new Map());
    cuts.forEach(({ tileset, id, size }, index) => {
      const { source, frame } = slots[index];
      const orig = new Rectangle(0, 0, size.width, size.height);
      this.#tiles
        .get(tileset)!
        .set(id, new Texture({ source: this.#assets.own(source), frame, orig }));
    });
  }

  async #cut(
    tileset: Tileset,
  ): Promise<{ tileset: Tileset; id: number; size: Frame; cutting: Cutting }[]> {
    const cut = (id: number, { pixels, resolution }: Bitmap, size: Frame) => {
      const [x, y, width, height] = [size.x, size.y, size.width, size.height].map(
        (n) => n * resolution,
      );
      return { tileset, id, size, cutting: { picture: pixels, x, y, width, height } };
    };
    if (tileset.picture) {
      const bitmap = await this.#decode(tileset.picture);
      return framesIn(tileset, wholeOf(bitmap)).map((frame, id) => cut(id, bitmap, frame));
    }
    const byPath = new Map<string, Promise<Bitmap>>();
    const cuts = [...tileset.tiles.values()].flatMap(({ id, picture, frame }) => {
      if (!picture) return [];
      if (!byPath.has(picture.path)) byPath.set(picture.path, this.#decode(picture));
      return byPath.get(picture.path)!.then((bitmap) => cut(id, bitmap, frame ?? wholeOf(bitmap)));
    });
    return Promise.all(cuts);
  }

  async #loadImage(layer: ImageLayer): Promise<void> {
    if (!layer.picture) return;
    const bitmap = await this.#decode(layer.picture);
    const { pixels: resource } = bitmap;
    const { scaleMode } = this.#assets;
    const source =
      resource instanceof ImageBitmap
        ? new ImageSource({ resource, scaleMode, alphaMode: "premultiply-alpha-on-upload" })
        : new CanvasSource({ resource, scaleMode, transparent: true });
    const { x, y, width, height } = layer.frame ?? wholeOf(bitmap);
    const frame = new Rectangle(x, y, width, height);
    this.#images.set(layer, new Texture({ source: this.#assets.own(source), frame }));
  }

  async #decode(picture: Picture): Promise<Bitmap> {
    const { asset, path, owner, transparent } = picture;
    if (asset !== undefined && this.#assets.has(asset)) {
      const texture = this.#assets.texture(asset);
      const pixels = this.#assets.pixelsOf(texture) as Bitmap["pixels"] | undefined;
      if (pixels) return { pixels, resolution: texture.source.resolution };
      throw new TypeError(`The asset "${asset}" is not a picture that a map can use.`);
    }
    const blob = new Blob([(await picture.bytes()) as BlobPart]);
    const pixels = await createImageBitmap(blob, { colorSpaceConversion: "none" }).catch(
      (cause: unknown) => {
        const reason = "it is missing or damaged, or no picture that this browser can show";
        throw new Error(`Cannot read "${path}", which "${owner}" needs: ${reason}.`, { cause });
      },
    );
    return {
      pixels: transparent === undefined ? pixels : keyOut(pixels, transparent),
      resolution: 1,
    };
  }
}

function wholeOf({ pixels, resolution }: Bitmap): Frame {
  return { x: 0, y: 0, width: pixels.width / resolution, height: pixels.height / resolution };
}

function tooMany({ name }: Tileset): RangeError {
  return new RangeError(
    `With the tileset "${name}", a map is past the limit of ${MAX_TILES} kinds of tile.`,
  );
}

/** As in Tiled, the picture decides how many columns there are, whatever the file says of it. */
function framesIn(tileset: Tileset, picture: Frame): Frame[] {
  const { tileWidth: width, tileHeight: height, margin, spacing } = tileset;
  const fitting = (length: number, side: number): number =>
    Math.max(0, Math.floor((length - margin + spacing) / (side + spacing)));
  const columns = tileset.columns ?? fitting(picture.width, width);
  const count =
    tileset.columns === undefined ? columns * fitting(picture.height, height) : tileset.count;
  if (count > MAX_TILES) throw tooMany(tileset);
  return Array.from({ length: count }, (_, id) => ({
    x: margin + (id % columns) * (width + spacing),
    y: margin + Math.floor(id / columns) * (height + spacing),
    width,
    height,
  }));
}

function keyOut(bitmap: ImageBitmap, colour: number): HTMLCanvasElement {
  const { width, height } = bitmap;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d", { willReadFrequently: true })!;
  pen.drawImage(bitmap, 0, 0);
  const image = pen.getImageData(0, 0, width, height);
  const { data } = image;
  for (let i = 0; i < data.length; i += 4) {
    if (((data[i] << 16) | (data[i + 1] << 8) | data[i + 2]) === colour) data[i + 3] = 0;
  }
  pen.putImageData(image, 0, 0);
  return canvas;
}
