import { Sprite } from "pixi.js";
import { checkOptions, invalid } from "../../data/describe.ts";
import { listOf } from "../../maps/grid/edits.ts";
import { FLIP_X, FLIP_Y, tileIn } from "../../maps/grid/tiles.ts";
import type { TileMap } from "../../maps/model.ts";
import type { Unchecked } from "../../store/index.ts";
import { Scenery, withLoading, type Moment } from "../views/hooks.ts";
import { ready } from "../views/ready.ts";
import type { View, ViewContext } from "../views/view.ts";
import { MapPictures } from "./pictures.ts";
import { frameAt, needTileset } from "./stamps.ts";

interface Tiled {
  readonly tile?: number;
  readonly width?: number;
  readonly height?: number;
}

/** Shows the `tile` of an entity that was a tile object, with its flips and its animation, at its `width` and `height`. */
export function mapTile<E = Unchecked>(map: TileMap, options: { layer?: string } = {}): View<E> {
  listOf("mapTile", map);
  checkOptions("mapTile", options, ["layer"]);
  const view: View<E> = {
    layer: options.layer,
    create: (_, context) => new TileScenery(map, MapPictures.of(context)),
    update: (object, entity) => (object as TileScenery).follow(entity as Tiled),
  };
  const load = (assets: ViewContext): Promise<void> => MapPictures.of(assets).load(map, []);
  return ready(withLoading(view, [load]), { outlastsJumps: true });
}

class TileScenery extends Scenery {
  readonly #map: TileMap;
  readonly #pictures: MapPictures;
  readonly #sprite = this.addChild(new Sprite({ anchor: 0.5 }));
  #milliseconds = 0;
  #isAnimated = false;

  constructor(map: TileMap, pictures: MapPictures) {
    super();
    this.#map = map;
    this.#pictures = pictures;
  }

  follow({ tile: number, width, height }: Tiled): void {
    if (typeof number !== "number") throw invalid("its tile must be a number", number);
    const tileset = needTileset(this.#map, number);
    const tile = tileIn(tileset, number);
    const { id } = tile.animation[frameAt(tile, this.#milliseconds)] ?? tile;
    const texture = this.#pictures.tile(tileset, id);
    this.#isAnimated = tile.animation.length > 1;
    this.#sprite.texture = texture;
    this.#sprite.scale.set(
      ((number & FLIP_X ? -1 : 1) * (width ?? texture.width)) / texture.width,
      ((number & FLIP_Y ? -1 : 1) * (height ?? texture.height)) / texture.height,
    );
  }

  refresh(entity: unknown, { milliseconds }: Moment): boolean {
    const before = this.#sprite.texture;
    this.#milliseconds = milliseconds;
    if (this.#isAnimated && this.parent) this.follow(entity as Tiled);
    return this.#sprite.texture !== before;
  }
}
