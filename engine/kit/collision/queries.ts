import { DEVELOPMENT } from "../../data/development.ts";
import { List } from "../../data/list.ts";
import type { Vector } from "../../math/vec.ts";
import { servicesOf, type Api } from "../../store/index.ts";
import { noteRunning } from "../running.ts";
import { amount } from "../settings.ts";
import { colliderIndexOf, type ColliderIndex } from "./broad-phase/collider-index.ts";
import type { Segment } from "./broad-phase/tree.ts";
import { MARGIN, checkShape, hasOutline, type Contact } from "./collider.ts";
import { checkLayers } from "./layers.ts";
import { BAD, inRunningOrder, type CollisionObject } from "./object.ts";
import { Polygon } from "./shapes/polygon.ts";
import { Probe } from "./shapes/probe.ts";
import { Box, Shape } from "./shapes/shape.ts";

/** Where a ray first met a collider. The normal points out of that collider. */
export interface RayHit extends Contact {
  x: number;
  y: number;
}

type Place = Vector & { radius?: number; width?: number; height?: number };
type LayerNames = readonly string[] | undefined;

const AREA = { id: "(the area)" };

/**
 * The ids of the colliders at a point, in running order. With a `radius`, or a `width` and a
 * `height`, the place is an area centred on that point.
 */
export function overlapping(api: Api, place: Place, layers?: readonly string[]): string[] {
  return searchOf(api, layers).overlapping(place, layers);
}

/** The first collider on the way between two points. Those that the ray starts in are passed over. */
export function raycast(
  api: Api,
  from: Vector,
  to: Vector,
  layers?: readonly string[],
): RayHit | undefined {
  return searchOf(api, layers).raycast(from, to, layers);
}

function searchOf(api: Api, layers: LayerNames): Search {
  if (DEVELOPMENT) noteRunning(api, "queries");
  if (layers !== undefined) checkLayers(api, layers);
  return servicesOf(api).cache(Search, () => new Search(colliderIndexOf(api)));
}

/** Queries see the colliders as they are now, so they are right in the middle of a tick. */
class Search {
  readonly #index: ColliderIndex;
  readonly #probe = new Probe();
  readonly #area = new Shape();
  readonly #other = new Shape();
  readonly #box = new Box();
  readonly #near = new List<CollisionObject>();

  constructor(index: ColliderIndex) {
    this.#index = index;
  }

  overlapping({ x, y, radius, width = 0, height = 0 }: Place, layers: LayerNames): string[] {
    const area = this.#area;
    const isCircle = radius !== undefined;
    area.radius = isCircle ? amount(AREA, "radius", radius) : 0;
    area.halfWidth = isCircle ? 0 : amount(AREA, "width (or radius)", width) / 2;
    area.halfHeight = isCircle ? 0 : amount(AREA, "height", height) / 2;
    area.x = x;
    area.y = y;
    this.#box.enclose(area);
    const near = this.#gather();
    const { items, length } = near;
    near.length = 0;
    for (let i = 0; i < length; i++) {
      const shape = this.#shapeOf(items[i], layers);
      if (shape && this.#probe.aim(area, shape).measure().gap <= 0) near.push(items[i]);
    }
    near.sort(inRunningOrder);
    const ids: string[] = [];
    for (let i = 0; i < near.length; i++) ids.push(items[i].id);
    return ids;
  }

  raycast(from: Vector, to: Vector, layers: LayerNames): RayHit | undefined {
    const probe = this.#probe;
    const point = this.#area;
    const ray = { x: from.x, y: from.y, dx: to.x - from.x, dy: to.y - from.y };
    point.radius = point.halfWidth = point.halfHeight = 0;
    point.x = ray.x;
    point.y = ray.y;
    probe.dx = ray.dx;
    probe.dy = ray.dy;
    this.#box.enclose(point).stretch(ray.dx, ray.dy);
    const { items, length } = this.#gather(ray);
    let first: CollisionObject | undefined;
    let soonest = Infinity;
    for (let i = 0; i < length; i++) {
      const shape = this.#shapeOf(items[i], layers);
      const time = shape ? probe.aim(point, shape).sweep().time : 0;
      if (!(time > 0 && time <= soonest && time < Infinity)) continue;
      if (time === soonest && inRunningOrder(first!, items[i]) < 0) continue;
      first = items[i];
      soonest = time;
    }
    const share = Math.min(soonest, 1);
    this.#index.onRay?.({ ...ray, dx: ray.dx * share, dy: ray.dy * share });
    if (!first) return undefined;
    point.x += ray.dx * soonest;
    point.y += ray.dy * soonest;
    const { nx, ny } = probe.aim(point, this.#shapeOf(first, layers)!).face();
    return { id: first.id, type: first.ref.type, x: point.x, y: point.y, nx, ny };
  }

  /** The colliders that may be in the box, each once. */
  #gather(segment?: Segment): List<CollisionObject> {
    const index = this.#index;
    const near = this.#near;
    index.sync();
    near.length = 0;
    index.collectAny(this.#box.grow(MARGIN), near, segment);
    const { items, length } = near;
    near.length = 0;
    for (let i = 0; i < length; i++) if (!index.isLive(items[i])) near.push(items[i]);
    const { live, loose } = index;
    for (let i = 0; i < live.length; i++) {
      if (!live.items[i].isGone && this.#mayBeInBox(live.items[i])) near.push(live.items[i]);
    }
    for (let i = 0; i < loose.length; i++) {
      const object = loose.items[i];
      if (!object.isGone && !object.tree && !index.isLive(object)) near.push(object);
    }
    return near;
  }

  /** A quick look at a live entity. Whatever is unusual passes, for `shapeOf` to judge. */
  #mayBeInBox(object: CollisionObject): boolean {
    const entity = this.#index.entityOf(object);
    const { x, radius } = entity;
    const reach = radius ?? entity.width! / 2;
    return !(reach >= 0 && (x + reach < this.#box.left || x - reach > this.#box.right));
  }

  /** Gives `undefined` if the query leaves it out. */
  #shapeOf(object: CollisionObject, layers: LayerNames): Shape | undefined {
    const isKnown = object.role > BAD && !this.#index.isLive(object);
    if (isKnown && !layers) return object;
    const entity = this.#index.entityOf(object);
    if (layers && !layers.includes(entity.layer!)) return undefined;
    if (isKnown) return object;
    if (entity.collider === undefined) return undefined;

    const shape = this.#other;
    const { radius, outline } = entity;
    const isPolygon = hasOutline(entity);
    const polygon = isPolygon && object.polygon?.isMadeFrom(outline) ? object.polygon : undefined;
    if (!polygon) checkShape(entity);
    const isBox = radius === undefined && !isPolygon;
    shape.polygon = isPolygon ? (polygon ?? Polygon.from(outline)) : undefined;
    shape.radius = radius ?? 0;
    shape.halfWidth = isBox ? entity.width! / 2 : 0;
    shape.halfHeight = isBox ? entity.height! / 2 : 0;
    shape.x = entity.x;
    shape.y = entity.y;
    return shape;
  }
}
