import { rotate } from "../math/vec.ts";
import type { Api, ReadyMade } from "../store/contract.ts";
import { badSetting } from "./settings.ts";
import { markJump, type Teleported } from "./teleport.ts";

/** An entity that rides on another, at an offset that turns with it. */
export interface Attached {
  x: number;
  y: number;
  rotation?: number;
  /** With a `rotation` here the entity also turns with its parent. Otherwise it keeps its own. */
  parent: { id: string; x?: number; y?: number; rotation?: number };
}

type Rider = Partial<Attached> & Teleported & { id: string };
type Riders = Record<string, Rider | undefined>;

const RIDERS = { has: ["parent"] } as const;

/** Places each entity that has a `parent`, and removes it when the parent is gone. */
export const attachmentSystem = {
  update(state: Riders, _: number, api: Api): void {
    for (const rider of api.query(RIDERS) as readonly Rider[]) place(rider, state, api, []);
  },
} as ReadyMade;

/** Places its parents first. Returns false if one of them is gone. */
function place(rider: Rider, state: Riders, api: Api, below: readonly Rider[]): boolean {
  if (!rider.parent) return true;
  const { id, x = 0, y = 0, rotation } = rider.parent;
  if (typeof id !== "string") throw badSetting(rider, "parent", rider.parent, "{ id, x, y }");
  if (below.includes(rider))
    throw badSetting(rider, "parent", id, "an entity that does not ride on it");
  const parent = state[id];
  if (!parent || !place(parent, state, api, [...below, rider])) {
    if (below.length === 0) api.notify("remove", rider.id);
    return false;
  }
  const offset = rotate({ x, y }, parent.rotation ?? 0);
  rider.x = (parent.x ?? 0) + offset.x;
  rider.y = (parent.y ?? 0) + offset.y;
  if (rotation !== undefined) rider.rotation = (parent.rotation ?? 0) + rotation;
  const { teleports = rider.teleports } = parent;
  if (teleports !== rider.teleports) markJump(rider, teleports!);
  return true;
}
