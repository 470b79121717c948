import { Polygon } from "../../kit/collision/shapes/polygon.ts";
import type { Vector } from "../../math/vec.ts";
import type { Region } from "../grid/cells.ts";
import { boxCorners } from "./outlines.ts";

/** The fields of an entity that collides, and never moves by itself. */
export interface MapCollider {
  collider: "wall" | "ledge" | "sensor";
  x: number;
  y: number;
  width?: number;
  height?: number;
  radius?: number;
  outline?: Vector[];
}

export type Role = MapCollider["collider"];
type Box = Region & { role: Role };

/** Editors leave corners this far from where they were meant. */
const SLACK = 1e-6;

/** Gathers shapes, and joins the boxes among them. */
export class ColliderSet {
  readonly #boxes: Box[] = [];
  readonly #others: MapCollider[] = [];

  addBox(role: Role, left: number, top: number, right: number, bottom: number): void {
    const last = this.#boxes.at(-1);
    const goesOn = last?.right === left && last.top === top && last.bottom === bottom;
    if (goesOn && last.role === role) last.right = right;
    else this.#boxes.push({ role, left, top, right, bottom });
  }

  addCircle(collider: Role, { x, y }: Vector, radius: number): void {
    this.#others.push({ collider, x, y, radius });
  }

  addOutline(role: Role, corners: readonly Vector[]): void {
    const polygon = Polygon.from(corners);
    if (!polygon) return;
    const { left, top, right, bottom } = polygon;
    const isAt = (value: number, low: number, high: number): boolean =>
      Math.min(value - low, high - value) < SLACK;
    const isBox =
      polygon.edges.length >= 4 &&
      polygon.edges.every(({ x, y }) => isAt(x, left, right) && isAt(y, top, bottom));
    if (isBox) return this.addBox(role, left, top, right, bottom);
    const x = (left + right) / 2;
    const y = (top + bottom) / 2;
    const outline = polygon.edges.map((corner) => ({ x: corner.x - x, y: corner.y - y }));
    this.#others.push({ collider: role, x, y, outline });
  }

  /** With `project`, the boxes are in another space, and become outlines. */
  finish(project?: (point: Vector) => Vector): MapCollider[] {
    const rows = join(
      this.#boxes,
      "left",
      "right",
      (box) => `${box.role} ${box.top} ${box.bottom}`,
    );
    // Each ledge keeps its top, since that is what a body stands on.
    const boxes = join(
      rows,
      "top",
      "bottom",
      (box) => `${box.role} ${box.left} ${box.right} ${box.role === "ledge" && box.top}`,
    );
    const colliders = boxes.map(({ role, left, top, right, bottom }): MapCollider => {
      const middle = { x: (left + right) / 2, y: (top + bottom) / 2 };
      if (!project) return { collider: role, ...middle, width: right - left, height: bottom - top };
      const { x, y } = project(middle);
      const outline = boxCorners(right - left, bottom - top)
        .map((corner) => project({ x: middle.x + corner.x, y: middle.y + corner.y }))
        .map((corner) => ({ x: corner.x - x, y: corner.y - y }));
      return { collider: role, x, y, outline };
    });
    return [...colliders, ...this.#others];
  }
}

/** Joins the boxes of each lane that touch along one axis. */
function join(
  boxes: Box[],
  start: keyof Region,
  end: keyof Region,
  laneOf: (box: Box) => string,
): Box[] {
  const open = new Map<string, Box>();
  const joined: Box[] = [];
  for (const box of boxes.sort((a, b) => a[start] - b[start])) {
    const lane = laneOf(box);
    const last = open.get(lane);
    if (last && box[start] <= last[end] + SLACK) {
      last[end] = Math.max(last[end], box[end]);
    } else {
      open.set(lane, box);
      joined.push(box);
    }
  }
  return joined;
}
