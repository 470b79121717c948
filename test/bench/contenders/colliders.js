import { bounds, collisionSystem, motion, noise } from "escapement";
import { DT } from "../model.js";
import { makeStore, populate } from "./escapement.js";

/** Bodies that bounce off each other, one for every 1,600 square units whatever their count. */
export function collide({ count }) {
  const side = 40 * Math.sqrt(count);
  const entities = populate(count, (i) => ({
    type: "ball",
    x: (side * (1 + noise(1, i))) / 2,
    y: (side * (1 + noise(2, i))) / 2,
    vx: 60 * noise(3, i),
    vy: 60 * noise(4, i),
    collider: "body",
    radius: 5,
    mass: 1,
    bounce: 1,
    hits: 0,
  }));
  const ball = [
    motion,
    bounds("bounce", { width: side, height: side }),
    { collisionEnter: (e) => e.hits++ },
  ];
  const store = makeStore({ types: { ball }, systems: [collisionSystem()], entities });
  return {
    tick: () => store.update(DT),
    check() {
      const hits = store
        .getApi()
        .query({ type: "ball" })
        .reduce((sum, e) => sum + e.hits, 0);
      if (hits === 0 || hits % 2 === 1) throw new Error(`${hits} hits cannot have come in pairs.`);
    },
  };
}
