import { checkOptions, invalid } from "../../data/describe.ts";
import { exp } from "../../math/exponential.ts";
import { clamp } from "../../math/scalar.ts";
import { perType, type Api, type ReadyMade } from "../../store/index.ts";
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
export const motion: ReadyMade<Mover> = /* @__PURE__ */ makeMotion();

function makeMotion(): ReadyMade<Mover> {
  const update = perType(
    (tools) => (entity: Mover, dt: number) => {
      const { gravity, drag } = entity;
      if (gravity !== undefined) entity.vy += tools.finite(entity, "gravity", gravity) * dt;
      if (drag !== undefined) {
        const kept = tools.exp(-tools.amount(entity, "drag", drag) * dt);
        entity.vx *= kept;
        entity.vy *= kept;
      }
      const { vx, vy } = entity;
      entity.x += (Number.isFinite(vx) ? vx : tools.finite(entity, "vx", vx)) * dt;
      entity.y += (Number.isFinite(vy) ? vy : tools.finite(entity, "vy", vy)) * dt;
    },
    { amount, exp, finite },
  );
  return { update };
}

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

  const inset = mode === "clamp" || mode === "bounce" ? 1 : -1;

  function confine(entity: Mover, api: Api): void {
    const halfWidth = halfSize(entity, "width");
    const halfHeight = halfSize(entity, "height");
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
  }

  // Most entities are well inside, and this is all that runs for them.
  const update = perType(
    (box) => (entity: Mover, _: number, api: Api) => {
      const { x, y, radius } = entity;
      const halfWidth = radius === undefined ? (entity.width ?? 0) / 2 : radius;
      const halfHeight = radius === undefined ? (entity.height ?? 0) / 2 : radius;
      const isInside =
        halfWidth >= 0 &&
        x >= box.left + halfWidth &&
        x <= box.right - halfWidth &&
        halfHeight >= 0 &&
        y >= box.top + halfHeight &&
        y <= box.bottom - halfHeight;
      if (!isInside) box.confine(entity, api);
    },
    { left, top, right: left + width, bottom: top + height, confine },
  );
  return { update };
}

function halfSize(entity: Mover, side: "width" | "height"): number {
  if (entity.radius !== undefined) return amount(entity, "radius", entity.radius);
  return amount(entity, side, entity[side] ?? 0) / 2;
}
