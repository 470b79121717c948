// Still walls, sensors and bodies without mass, in layers. Nothing starts in a wall or comes to rest by bouncing.
import { collisionSystem, motion, overlapping, raycast, teleport, touching } from "escapement";

const wall = (x, y, shape) => ({ type: "still", collider: "wall", layer: "walls", x, y, ...shape });
const zone = (x, y, shape) => ({
  type: "still",
  collider: "sensor",
  layer: "zones",
  x,
  y,
  ...shape,
});
const body = (x, y, vx, vy, rest) => ({
  type: "mover",
  collider: "body",
  layer: "balls",
  x,
  y,
  vx,
  vy,
  ...rest,
});

/** Folds a value into the state, so that a later hash covers it, and the order in which it came. */
function note(entity, value) {
  let digest = entity.digest ?? 0;
  for (const letter of JSON.stringify(value))
    digest = (Math.imul(digest, 31) + letter.charCodeAt(0)) | 0;
  entity.digest = digest;
}

const listener = {
  collisionEnter(entity, { id, type, nx, ny }, api) {
    entity.enters = (entity.enters ?? 0) + 1;
    note(entity, [api.tick, id, type, nx, ny]);
    api.notify("heard", [entity.id, id]);
  },
  collisionExit(entity, { id, type }, api) {
    note(entity, [api.tick, id, type]);
    api.notify("heard", [id, entity.id]);
  },
};

export const game = {
  systems: [
    collisionSystem({
      layers: { walls: [], zones: [], balls: ["walls", "zones", "balls"], ghosts: ["walls"] },
    }),
  ],
  types: {
    still: listener,
    mover: [
      motion,
      listener,
      {
        jump: (entity, to) => teleport(entity, to),
        switchOff(entity) {
          entity.collider = undefined;
        },
      },
    ],
    probe: {
      heard: (probe, ids) => note(probe, ids),
      update(probe, _, api) {
        const from = { x: 30, y: 25 };
        const to = { x: 500, y: (api.tick * 7) % 400 };
        const place = { x: (api.tick * 13) % 400, y: (api.tick * 5) % 300 };
        const hits = [
          raycast(api, from, to),
          raycast(api, from, to, ["walls"]),
          raycast(api, from, to, ["zones"]),
        ];
        note(
          probe,
          hits.map((hit) => hit && [hit.id, hit.type, hit.x, hit.y, hit.nx, hit.ny]),
        );
        note(probe, [
          overlapping(api, place),
          overlapping(api, { ...place, radius: 40 }),
          overlapping(api, { ...place, width: 90, height: 50 }, ["balls", "zones"]),
          touching(api, "pool"),
          touching(api, "ball"),
        ]);
      },
    },
  },
  entities: {
    top: wall(200, -10, { width: 440, height: 20 }),
    bottom: wall(200, 310, { width: 440, height: 20 }),
    left: wall(-10, 150, { width: 20, height: 300 }),
    right: wall(410, 150, { width: 20, height: 300 }),
    pillar: wall(130, 150, { radius: 25 }),
    block: wall(280, 120, { width: 50, height: 36 }),
    pool: zone(200, 230, { radius: 45 }),
    gate: zone(200, 60, { width: 4, height: 100 }),
    ball: body(50, 60, 231, 173, { radius: 7, bounce: 1 }),
    crate: body(340, 240, -187, -139, { width: 14, height: 10, bounce: 1 }),
    dull: body(60, 250, 320, -271, { radius: 5, bounce: 0.7 }),
    slider: body(60, 100, 90, 45, { radius: 8 }),
    sledge: body(230, 40, 50, 75, { width: 12, height: 12 }),
    bullet: body(350, 30, -2900, 1130, { radius: 1, bounce: 1 }),
    ghost: body(200, 160, 149, 211, { radius: 6, bounce: 1, layer: "ghosts" }),
    drone: body(-60, 200, 110, 9, { collider: "sensor", width: 18, height: 8 }),
    probe: { type: "probe" },
  },
};

export function input(store) {
  if (store.tick === 120) store.notify("#ball:jump", { x: 200, y: 230 });
  if (store.tick === 200) store.notify("#ghost:switchOff");
  if (store.tick === 240) store.notify("remove", "pool");
}
