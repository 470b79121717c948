import type { Vector } from "../../math/vec.ts";
import { DEVELOPMENT } from "../../data/development.ts";
import { isStore, type Api } from "../../store/index.ts";
import { noteRunning } from "../running.ts";
import { COLLIDERS, readOutline, type ColliderEntity, type Contact } from "./collider.ts";
import { POINT, gapTo, normalAt, sumOf, timeToHit } from "./geometry.ts";
import { checkLayers } from "./layers.ts";

/** Where a ray first met a collider. The normal points out of that collider. */
export interface RayHit extends Contact {
  x: number;
  y: number;
}

/** These queries look at every collider as it is now, so they are right in the middle of a tick. */
function collidersOn(api: Api, layers: readonly string[] | undefined): readonly ColliderEntity[] {
  if (DEVELOPMENT && isStore(api)) noteRunning(api, "queries");
  const all = api.query(COLLIDERS) as readonly ColliderEntity[];
  if (layers !== undefined) checkLayers(api, layers);
  return all.filter(
    ({ collider, layer }) => collider !== undefined && (layers?.includes(layer!) ?? true),
  );
}

/**
 * The ids of the colliders at a point, in running order. With a `radius`, or a `width` and a
 * `height`, the place is an area centred on that point.
 */
export function overlapping(
  api: Api,
  place: Vector & { radius?: number; width?: number; height?: number },
  layers?: readonly string[],
): string[] {
  const { x, y, radius, width = 0, height = 0 } = place;
  const area = readOutline({ id: "(the area)", radius, width, height } as ColliderEntity, {
    ...POINT,
  });
  const outline = { ...POINT };
  return collidersOn(api, layers)
    .filter(
      (other) => gapTo(sumOf(area, readOutline(other, outline)), x - other.x, y - other.y) <= 0,
    )
    .map(({ id }) => id);
}

/** The first collider on the way between two points. Those that the ray starts in are passed over. */
export function raycast(
  api: Api,
  from: Vector,
  to: Vector,
  layers?: readonly string[],
): RayHit | undefined {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const outline = { ...POINT };
  let [hit, soonest] = [undefined as RayHit | undefined, Infinity];
  for (const other of collidersOn(api, layers)) {
    const time = timeToHit(readOutline(other, outline), from.x - other.x, from.y - other.y, dx, dy);
    if (!(time > 0 && time < soonest)) continue;
    const [x, y] = [from.x + dx * time, from.y + dy * time];
    hit = { id: other.id, type: other.type, x, y, ...normalAt(outline, x - other.x, y - other.y) };
    soonest = time;
  }
  return hit;
}
