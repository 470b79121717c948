import { hypot } from "../../math/trigonometry.ts";
import type { Vector } from "../../math/vec.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import { amount } from "../settings.ts";
import type { Moving } from "./motion.ts";

/** An entity that walks to each point of its `path` in turn. */
export interface PathFollower extends Moving {
  maxSpeed: number;
  /** The points that are still to come. Without any, its velocity is left alone. */
  path?: Vector[] | undefined;
}

/** Closer than this counts as there. A wall keeps a body a little away. */
const NEAR = 0.01;

/** Sets the velocity along an entity's `path`, and at its end stops it and sends `arrived`. List it before `motion`. */
export const followPath: ReadyMade<PathFollower & { readonly id: string }> = {
  update(entity, dt, api: Api) {
    const { path, x, y } = entity;
    if (!path?.length || dt === 0) return;
    while (path.length > 0 && hypot(path[0].x - x, path[0].y - y) < NEAR) path.shift();
    if (path.length === 0) {
      entity.vx = entity.vy = 0;
      return api.notify(`#${entity.id}:arrived`);
    }
    const distance = hypot(path[0].x - x, path[0].y - y);
    const speed = Math.min(amount(entity, "maxSpeed", entity.maxSpeed), distance / dt);
    entity.vx = ((path[0].x - x) / distance) * speed;
    entity.vy = ((path[0].y - y) / distance) * speed;
  },
};
