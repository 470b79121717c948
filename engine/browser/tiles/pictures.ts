import { Rectangle, Texture } from "pixi.js";
import { NUMBER } from "../../maps/grid/tiles.ts";
import type { Frame, ImageLayer, Picture, TileMap, Tileset } from "../../maps/model.ts";
import type { AssetCache } from "../pictures/assets.ts";
import { packAtlas, penOn, type Cutting } from "../pictures/atlas.ts";
import type { ViewContext } from "../views/view.ts";

const MAX_TILES = 100_000;
const PIECE = 2000;
/** A smaller picture is repeated up to this side beforehand, so that few copies cover a screen. */
const LEAST_REPEAT = 256;

/** The picture of an image layer. */
export interface Pieces {
  readonly width: number;
  readonly height: number;
  readonly pieces: readonly { x: number; y: number; texture: Texture }[];
}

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
  readonly #images = new WeakMap<ImageLayer, Pieces>();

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

  image(layer: ImageLayer): Pieces | undefined {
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

  /** It goes in pieces, since it may be wider than any texture. */
  async #loadImage(layer: ImageLayer): Promise<void> {
    if (!layer.picture) return;
    const bitmap = await this.#decode(layer.picture);
    const { picture, ...whole } = repeated(bitmap, layer);
    const starts = (length: number): number[] =>
      Array.from({ length: Math.ceil(length / PIECE) }, (_, i) => i * PIECE);
    const parts = starts(whole.width).flatMap((x) =>
      starts(whole.height).map((y) => ({
        x,
        y,
        width: Math.min(PIECE, whole.width - x),
        height: Math.min(PIECE, whole.height - y),
      })),
    );
    const cuttings = parts.map((part) => ({
      ...part,
      picture,
      x: whole.x + part.x,
      y: whole.y + part.y,
    }));
    const pieces = packAtlas(cuttings, { scaleMode: this.#assets.scaleMode }).map(
      ({ source, frame }, index) => ({
        x: parts[index].x,
        y: parts[index].y,
        texture: new Texture({ source: this.#assets.own(source), frame }),
      }),
    );
    this.#images.set(layer, { width: whole.width, height: whole.height, pieces });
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

function repeated(bitmap: Bitmap, { frame, repeatX, repeatY }: ImageLayer): Cutting {
  const { pixels } = bitmap;
  if (!repeatX && !repeatY) return { picture: pixels, ...(frame ?? wholeOf(bitmap)) };
  const width = pixels.width * (repeatX ? Math.ceil(LEAST_REPEAT / pixels.width) : 1);
  const height = pixels.height * (repeatY ? Math.ceil(LEAST_REPEAT / pixels.height) : 1);
  const pen = penOn(width, height);
  pen.fillStyle = pen.createPattern(pixels, "repeat")!;
  pen.fillRect(0, 0, width, height);
  return { picture: pen.canvas, x: 0, y: 0, width, height };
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
  const pen = penOn(width, height);
  pen.drawImage(bitmap, 0, 0);
  const image = pen.getImageData(0, 0, width, height);
  const { data } = image;
  for (let i = 0; i < data.length; i += 4) {
    if (((data[i] << 16) | (data[i + 1] << 8) | data[i + 2]) === colour) data[i + 3] = 0;
  }
  pen.putImageData(image, 0, 0);
  return pen.canvas;
}
