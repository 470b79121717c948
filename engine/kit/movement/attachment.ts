import { DEVELOPMENT } from "../../data/development.ts";
import { rotate, type Vector } from "../../math/vec.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import type { Pose } from "../looks/pose.ts";
import { noteRunning } from "../running.ts";
import { badSetting, oneOf } from "../settings.ts";
import { markJump, type Teleported } from "./teleport.ts";

/** An entity that rides on another, at an offset that turns with it. */
export interface Attached {
  x: number;
  y: number;
  rotation?: number;
  /** With a `rotation` here the entity also turns with its parent. Otherwise it keeps its own. */
  parent: {
    id: string;
    x?: number;
    y?: number;
    rotation?: number;
    /** What else it takes from its parent. A scale or a flip also moves the offset. */
    inherits?: readonly ("scale" | "flip" | "alpha" | "visible")[];
  };
}

type Child = Partial<Attached> & Pose & Teleported & { id: string };
type Attachments = Record<string, Child | undefined>;

const LOOKS = ["scale", "flip", "alpha", "visible"];
const UNCHANGED = { x: 1, y: 1 };
const CHILDREN = { has: ["parent"] } as const;

/** Places each entity that has a `parent`, and removes it when the parent is gone. */
export const attachmentSystem = {
  update(state: Attachments, _: number, api: Api): void {
    if (DEVELOPMENT) noteRunning(api, "attachmentSystem");
    const placed = new Map<Child, boolean>();
    for (const child of api.query(CHILDREN) as readonly Child[]) {
      if (!placeWithParents(child, state, placed)) api.notify("remove", child.id);
    }
  },
} as ReadyMade;

/** Returns false if one of its parents is gone. `placed` has that answer for each that is done. */
function placeWithParents(child: Child, state: Attachments, placed: Map<Child, boolean>): boolean {
  if (!child.parent) return true;
  let top = parentOf(child, state);
  if (!top?.parent) {
    if (top) place(child, top);
    return top !== undefined;
  }

  const chain = new Set(placed.has(child) ? [] : [child]);
  for (; top?.parent && !placed.has(top); top = parentOf(top, state)) {
    if (chain.has(top)) {
      throw badSetting(top, "parent", top.parent.id, "an entity that does not ride on it");
    }
    chain.add(top);
  }
  const isHeld = top !== undefined && placed.get(top) !== false;
  for (const link of [...chain].reverse()) {
    if (isHeld) place(link, top!);
    placed.set(link, isHeld);
    top = link;
  }
  return isHeld;
}

function parentOf(child: Child, state: Attachments): Child | undefined {
  const { id } = child.parent!;
  if (typeof id !== "string") throw badSetting(child, "parent", child.parent, "{ id, x, y }");
  return state[id];
}

function place(child: Child, parent: Child): void {
  const { x = 0, y = 0, rotation, inherits } = child.parent!;
  const stretch = Array.isArray(inherits) ? inherit(child, parent, inherits) : UNCHANGED;
  const offset = rotate({ x: x * stretch.x, y: y * stretch.y }, parent.rotation ?? 0);
  child.x = (parent.x ?? 0) + offset.x;
  child.y = (parent.y ?? 0) + offset.y;
  if (rotation !== undefined) {
    child.rotation = (parent.rotation ?? 0) + rotation * Math.sign(stretch.x * stretch.y);
  }
  const { teleports = child.teleports } = parent;
  if (teleports !== child.teleports) markJump(child, teleports!);
}

/** Returns how the offset is stretched. */
function inherit(child: Child, parent: Child, looks: readonly string[]): Vector {
  const stranger = looks.find((look) => !LOOKS.includes(look));
  if (stranger !== undefined) throw badSetting(child, "parent.inherits", stranger, oneOf(LOOKS));
  const { scale = 1, scaleX = 1, scaleY = 1, alpha = 1, visible = true } = parent;
  const scales = looks.includes("scale");
  const flips = looks.includes("flip");
  const factor = (value: number): number =>
    (scales ? Math.abs(value) : 1) * (flips && value < 0 ? -1 : 1);
  if (scales) child.scale = scale;
  if (scales || flips) Object.assign(child, { scaleX: factor(scaleX), scaleY: factor(scaleY) });
  if (looks.includes("alpha")) child.alpha = alpha;
  if (looks.includes("visible")) child.visible = visible;
  return { x: factor(scaleX) * (scales ? scale : 1), y: factor(scaleY) * (scales ? scale : 1) };
}
