import { checkOptions, choices, invalid } from "../../data/describe.ts";
import { isCalled, listOf, mapOf, type LevelState, type Maps } from "../../maps/grid/edits.ts";
import type { CellLayer, ImageLayer, MapLayer, TileMap } from "../../maps/model.ts";
import type { Unchecked } from "../../store/index.ts";
import { destroyTree } from "../views/destroy.ts";
import { Scenery, withLoading, type Moment } from "../views/hooks.ts";
import { ready } from "../views/ready.ts";
import type { View, ViewContext } from "../views/view.ts";
import { ImagePlane } from "./image-plane.ts";
import { MapPictures } from "./pictures.ts";
import { TilePlane } from "./tile-plane.ts";

/** The second argument of `tileMap`. */
export interface TileMapOptions {
  /** One of the game's layers. */
  layer?: string;
  /** The map's layers to draw: the names of layers and of groups, or a test. The default is all. */
  layers?: readonly string[] | ((layer: MapLayer) => boolean);
  /** The id of the level whose `map` and edits it shows. The default is its own entity. */
  level?: string;
  /** With `false`, the map's own parallax is ignored. */
  parallax?: boolean;
}

type Drawn = CellLayer | ImageLayer;

/**
 * Shows the visible tile and image layers of a map, with its pixel 0, 0 at the entity. Of a list of
 * maps, it shows the one that the entity's `map` names.
 */
export function tileMap<E = Unchecked>(
  maps: TileMap | readonly TileMap[],
  options: TileMapOptions = {},
): View<E> {
  checkOptions("tileMap", options, ["layer", "layers", "level", "parallax"]);
  const list = listOf("tileMap", maps);
  const isChosen = chooser(list, options.layers);
  const layersOf = ({ layers }: TileMap): Drawn[] =>
    layers.filter(
      (each): each is Drawn =>
        (each.kind === "tiles" || each.kind === "image") && each.visible && isChosen(each),
    );
  const plan = { maps, layersOf, level: options.level, hasParallax: options.parallax ?? true };
  const view: View<E> = {
    layer: options.layer,
    create: (_, context) => new MapScenery(MapPictures.of(context), plan),
  };
  const loaders = list.map(
    (map) => (assets: ViewContext) =>
      MapPictures.of(assets).load(
        map,
        layersOf(map).filter((each) => each.kind === "image"),
      ),
  );
  return ready(withLoading(view, loaders), { outlastsJumps: true, isUnbounded: true });
}

function chooser(
  maps: readonly TileMap[],
  chosen: TileMapOptions["layers"],
): (layer: MapLayer) => boolean {
  if (chosen === undefined) return () => true;
  if (typeof chosen === "function") return chosen;
  if (!Array.isArray(chosen as unknown)) {
    throw invalid("layers must be a list of names, or a function", chosen);
  }
  const all = maps.flatMap(({ layers }) => layers);
  const answersTo = (layer: MapLayer, name: string): boolean =>
    isCalled(layer, name) || layer.groups.includes(name);
  for (const name of chosen) {
    if (all.some((layer) => answersTo(layer, name))) continue;
    const names = new Set(all.flatMap((layer) => [...layer.groups, layer.name]));
    throw invalid(`Each of layers must be one of ${choices(names)}`, name);
  }
  return (layer) => chosen.some((name) => answersTo(layer, name));
}

interface Plan {
  readonly maps: Maps;
  readonly level: string | undefined;
  readonly hasParallax: boolean;
  layersOf(map: TileMap): Drawn[];
}

/** A plane for each layer of one map. */
class MapScenery extends Scenery {
  readonly #pictures: MapPictures;
  readonly #plan: Plan;
  #map: TileMap | undefined;
  #planes: [Drawn, TilePlane | ImagePlane][] = [];

  constructor(pictures: MapPictures, plan: Plan) {
    super();
    this.#pictures = pictures;
    this.#plan = plan;
  }

  refresh(entity: unknown, moment: Moment): boolean {
    const plan = this.#plan;
    const level = ((plan.level !== undefined && moment.find(plan.level)) || entity) as LevelState;
    const map = mapOf(plan.maps, level);
    let hasChanged = map !== this.#map;
    if (hasChanged) {
      for (const [, plane] of this.#planes) destroyTree(plane);
      this.#planes = plan
        .layersOf(map)
        .map((layer) => [layer, this.addChild(this.#planeOf(map, layer))]);
      this.#map = map;
    }
    const view = this.viewOf(moment);
    if (!view) return hasChanged;
    const density = (moment.pixelSize ?? 0) / Math.hypot(this.fromScreen.a, this.fromScreen.b);
    const snap = (at: number): number => (density > 0 ? Math.round(at * density) / density : at);
    for (const [{ offset, parallax }, plane] of this.#planes) {
      const lag = plan.hasParallax ? 1 : 0;
      const scale = plan.hasParallax ? parallax.scale : 1;
      const x =
        offset.x + lag * ((view.left + view.right) / 2 - parallax.origin.x) * (1 - parallax.x);
      const y =
        offset.y + lag * ((view.top + view.bottom) / 2 - parallax.origin.y) * (1 - parallax.y);
      plane.position.set(snap(x), snap(y));
      plane.scale.set(scale);
      const inPlane = {
        left: (view.left - x) / scale,
        top: (view.top - y) / scale,
        right: (view.right - x) / scale,
        bottom: (view.bottom - y) / scale,
      };
      hasChanged = plane.show(inPlane, level, moment.milliseconds) || hasChanged;
    }
    return hasChanged;
  }

  #planeOf(map: TileMap, layer: Drawn): TilePlane | ImagePlane {
    const pictures = this.#pictures;
    const plane =
      layer.kind === "image"
        ? new ImagePlane(layer, pictures.image(layer))
        : new TilePlane(map, layer, pictures);
    const { alpha, tint, blendMode } = layer;
    return Object.assign(plane, {
      alpha,
      tint,
      blendMode: blendMode === "normal" ? "inherit" : blendMode,
    });
  }
}
