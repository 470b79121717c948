import { servicesOf, type Api } from "../../store/index.ts";
import { colliderIndexOf } from "./broad-phase/collider-index.ts";
import { FLOOR, MARGIN } from "./collider.ts";
import { touching } from "./contacts.ts";
import { BAD, LEDGE, LIFT, WALL, CollisionObject } from "./object.ts";
import { Layers } from "./layers.ts";
import { Probe } from "./shapes/probe.ts";

/** −1 if the last tick left the body against a wall on its left, 1 on its right, and otherwise 0. */
export function wallSideOf(api: Api, id: string): number {
  const { probe, body, wall, read } = servicesOf(api).cache(wallSideOf, () => readerFor(api));
  if (!read(id, body)) return 0;
  for (const other of touching(api, id)) {
    if (!read(other, wall) || (wall.role !== WALL && wall.role !== LIFT)) continue;
    probe.aim(body, wall);
    probe.x = body.fromX - wall.fromX;
    probe.y = body.fromY - wall.fromY;
    if (probe.measure().gap > MARGIN || probe.isAtCorner(MARGIN)) continue;
    if (Math.abs(probe.face().ny) <= -FLOOR) return -Math.sign(probe.nx);
  }
  return 0;
}

export function standsOnLedge(api: Api, id: string): boolean {
  const { wall, read } = servicesOf(api).cache(wallSideOf, () => readerFor(api));
  return touching(api, id).some((other) => read(other, wall) && wall.role === LEDGE);
}

/** Reads colliders as they are now, into objects that the index does not hold. */
function readerFor(api: Api) {
  const index = colliderIndexOf(api);
  const anyLayer = new Layers(undefined);
  const scratch = (): CollisionObject => new CollisionObject({ id: "", type: "" });
  function read(id: string, into: CollisionObject): boolean {
    index.sync();
    const object = index.find(id);
    if (object) into.read(index.entityOf(object), anyLayer);
    return object !== undefined && into.role > BAD;
  }
  return { probe: new Probe(), body: scratch(), wall: scratch(), read };
}
