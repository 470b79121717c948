// Collision and queries. Balls light up when they touch, or enter the zone. The ray ends at what it meets.
import {
  bounds,
  collisionSystem,
  motion,
  overlapping,
  raycast,
  touching,
  vec,
  type StoreOptions,
} from "escapement";
import { group, shape, type Views } from "escapement/browser";

export const game: StoreOptions = {
  mode: "batched",
  systems: [collisionSystem()],
  types: {
    ball: [
      motion,
      bounds("bounce", { width: 800, height: 600 }),
      {
        update(ball, _, api) {
          const isInZone = overlapping(api, { x: 400, y: 300, radius: 130 }).includes(ball.id);
          ball.tint = touching(api, ball.id).length > 0 ? 0xffffff : isInZone ? 0xffc857 : 0x5ad1e6;
        },
      },
    ],
    eye: {
      create(_, __, api) {
        const ball = { type: "ball", collider: "body", radius: 24, mass: 1, bounce: 1, vy: 90 };
        for (let i = 1; i < 14; i++) {
          api.notify("add", { ...ball, x: 55 * i, y: 35 * i, vx: 150 - 20 * i });
        }
      },
      update(eye, dt, api) {
        eye.rotation += dt / 2;
        const hit = raycast(api, eye, vec.add(eye, vec.fromAngle(eye.rotation, 500)));
        eye.reach = hit ? vec.distance(eye, hit) : 500;
      },
    },
  },
  entities: { eye: { type: "eye", x: 400, y: 300, rotation: 0, reach: 0, z: -1 } },
};

export const views: Views = {
  ball: shape(),
  eye: group([
    shape({ radius: 130, fill: 0x1b2132 }),
    shape(({ reach }) => ({ points: [0, -2, reach, 0, 0, 2], fill: 0xff6b8b })),
  ]),
};
