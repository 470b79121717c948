import { rotate } from "../../math/vec.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import { badSetting } from "../settings.ts";
import { markJump, type Teleported } from "./teleport.ts";

/** An entity that rides on another, at an offset that turns with it. */
export interface Attached {
  x: number;
  y: number;
  rotation?: number;
  /** With a `rotation` here the entity also turns with its parent. Otherwise it keeps its own. */
  parent: { id: string; x?: number; y?: number; rotation?: number };
}

type Child = Partial<Attached> & Teleported & { id: string };
type Attachments = Record<string, Child | undefined>;

const CHILDREN = { has: ["parent"] } as const;

/** Places each entity that has a `parent`, and removes it when the parent is gone. */
export const attachmentSystem = {
  update(state: Attachments, _: number, api: Api): void {
    for (const child of api.query(CHILDREN) as readonly Child[]) place(child, state, api, []);
  },
} as ReadyMade;

/** Places its parents first. Returns false if one of them is gone. */
function place(child: Child, state: Attachments, api: Api, below: readonly Child[]): boolean {
  if (!child.parent) return true;
  const { id, x = 0, y = 0, rotation } = child.parent;
  if (typeof id !== "string") throw badSetting(child, "parent", child.parent, "{ id, x, y }");
  if (below.includes(child)) {
    throw badSetting(child, "parent", id, "an entity that does not ride on it");
  }
  const parent = state[id];
  if (!parent || !place(parent, state, api, [...below, child])) {
    if (below.length === 0) api.notify("remove", child.id);
    return false;
  }
  const offset = rotate({ x, y }, parent.rotation ?? 0);
  child.x = (parent.x ?? 0) + offset.x;
  child.y = (parent.y ?? 0) + offset.y;
  if (rotation !== undefined) child.rotation = (parent.rotation ?? 0) + rotation;
  const { teleports = child.teleports } = parent;
  if (teleports !== child.teleports) markJump(child, teleports!);
  return true;
}
