import { checkOptions, invalid } from "../../data/describe.ts";
import { exp } from "../../math/exponential.ts";
import { clamp } from "../../math/scalar.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import { amount, finite, oneOf } from "../settings.ts";
import { teleport } from "./teleport.ts";

/** A position, and a velocity in units per second. */
export interface Moving {
  x: number;
  y: number;
  vx: number;
  vy: number;
  /** Downward, in units per second per second. */
  gravity?: number;
  /** Speed falls by a factor of e every `1 / drag` seconds. */
  drag?: number;
  /** The share of its speed that it keeps. The default is 1 at a `"bounce"` bound, and 0 at a wall. */
  bounce?: number;
}

/** A rectangle, by its top left corner. */
export interface Area {
  x?: number;
  y?: number;
  width: number;
  height: number;
}

type Mover = Moving & { readonly id: string; radius?: number; width?: number; height?: number };

/** Moves an entity by its velocity, after gravity and drag. */
export const motion: ReadyMade<Mover> = {
  update(entity, dt) {
    const { gravity, drag } = entity;
    if (gravity !== undefined) entity.vy += finite(entity, "gravity", gravity) * dt;
    if (drag !== undefined) {
      const kept = exp(-amount(entity, "drag", drag) * dt);
      entity.vx *= kept;
      entity.vy *= kept;
    }
    entity.x += finite(entity, "vx", entity.vx) * dt;
    entity.y += finite(entity, "vy", entity.vy) * dt;
  },
};

const MODES = ["clamp", "bounce", "wrap", "remove"] as const;

/**
 * Keeps an entity to an area, allowing for its `radius`, or its `width` and `height`. It is clamped
 * or bounced when it touches an edge, and wrapped or removed once it is wholly outside.
 */
export function bounds(mode: (typeof MODES)[number], area: Area): ReadyMade<Mover> {
  if (!MODES.includes(mode)) throw invalid(`The mode of bounds must be ${oneOf(MODES)}`, mode);
  checkOptions("The area of bounds", area, ["x", "y", "width", "height"]);
  const { x: left = 0, y: top = 0, width, height } = area;
  if (!(width > 0 && height > 0)) {
    throw invalid("An area needs a width and a height above 0", `${width} by ${height}`);
  }

  return {
    update(entity, _, api: Api) {
      const halfWidth = halfSize(entity, "width");
      const halfHeight = halfSize(entity, "height");
      const inset = mode === "clamp" || mode === "bounce" ? 1 : -1;
      const x = clamp(entity.x, left + inset * halfWidth, left + width - inset * halfWidth);
      const y = clamp(entity.y, top + inset * halfHeight, top + height - inset * halfHeight);
      const [backX, backY] = [Math.sign(x - entity.x), Math.sign(y - entity.y)];
      if (backX === 0 && backY === 0) return;
      if (mode === "remove") return api.notify("remove", entity.id);
      if (mode === "wrap") {
        return teleport(entity, {
          x: entity.x + backX * (width + 2 * halfWidth),
          y: entity.y + backY * (height + 2 * halfHeight),
        });
      }
      const kept = mode === "bounce" ? amount(entity, "bounce", entity.bounce ?? 1) : 0;
      entity.x = x;
      entity.y = y;
      if (entity.vx * backX < 0) entity.vx = 0 - kept * entity.vx;
      if (entity.vy * backY < 0) entity.vy = 0 - kept * entity.vy;
    },
  };
}

function halfSize(entity: Mover, side: "width" | "height"): number {
  if (entity.radius !== undefined) return amount(entity, "radius", entity.radius);
  return amount(entity, side, entity[side] ?? 0) / 2;
}
