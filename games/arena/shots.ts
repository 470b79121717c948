import { lifetime, motion, vec, type Api, type Types, type Vector } from "escapement";
import type { Arena } from "./schema.ts";

const KINDS = {
  ours: { speed: 900, tint: 0xffc857, life: 0.8 },
  theirs: { speed: 270, tint: 0xc9b8ff, life: 3 },
};

export function shoot(
  layer: keyof typeof KINDS,
  from: Vector,
  rotation: number,
  api: Api<Arena>,
): void {
  const { speed, ...look } = KINDS[layer];
  const { x: vx, y: vy } = vec.fromAngle(rotation, speed);
  const { x, y } = from;
  api.notify("add", {
    type: "shot",
    x,
    y,
    vx,
    vy,
    rotation,
    ...look,
    collider: "body",
    radius: 5,
    layer,
  });
}

export const shots: Types<Arena> = {
  shot: [
    motion,
    lifetime,
    {
      collisionEnter({ id, x, y, tint }, other, api) {
        api.notify("remove", id);
        api.notify(`#${other.id}:hurt`);
        const angle = vec.angle({ x: other.nx, y: other.ny });
        api.notify("burst", {
          x,
          y,
          tint,
          angle: [angle - 1, angle + 1],
          count: 14,
          speed: [40, 260],
          life: [0.15, 0.4],
        });
      },
    },
  ],
};
