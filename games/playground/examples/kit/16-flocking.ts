// Flocking. A system steers all the birds at once. Try other weights.
import { atan2, bounds, flock, motion, wander, type Steering, type StoreOptions } from "escapement";
import { shape, type Views } from "escapement/browser";

// With a schema, entities and events are type-checked.
interface Sky {
  entities: { bird: Steering & { rotation?: number } };
}

export const game: StoreOptions<Sky> = {
  mode: "batched",
  systems: [
    {
      update(_, dt, api) {
        const birds = api.query({ type: "bird" });
        flock(birds, dt, { radius: 50, separation: 1.5, alignment: 1, cohesion: 1 });
        if (birds.length >= 200) return;
        const place = { x: 800 * api.random(), y: 600 * api.random() };
        api.notify("add", {
          type: "bird",
          ...place,
          vx: 0,
          vy: 0,
          maxSpeed: 150,
          acceleration: 260,
        });
      },
    },
  ],
  types: {
    bird: [
      {
        update(bird, dt, api) {
          wander(bird, dt, api);
          bird.rotation = atan2(bird.vy, bird.vx);
        },
      },
      motion,
      bounds("wrap", { width: 800, height: 600 }),
    ],
  },
};

export const views: Views<Sky> = {
  bird: shape({ points: [10, 0, -6, -5, -6, 5], fill: 0x5ad1e6 }),
};
