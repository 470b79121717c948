// Flat entities, which are Miniplex's fastest form, unless the scene is about nested ones.
import { World } from "miniplex";
import { DT, PLAYER, summarise } from "../model.js";
import { scenesFor } from "./systems.js";

function flat() {
  const world = new World();
  const movers = world.with("x", "vx");
  const player = world.add({ target: { ...PLAYER } });
  return {
    add: ({ x, y, vx, vy }, moves) => world.add(moves ? { x, y, vx, vy } : { x, y }),
    remove: (entity) => world.remove(entity),
    fly() {
      for (const e of movers.entities) {
        e.x += e.vx * DT;
        e.y += e.vy * DT;
      }
    },
    chase() {
      const { target } = player;
      for (const e of movers.entities) {
        e.x += ((target.x - e.x) * DT) / 64;
        e.y += ((target.y - e.y) * DT) / 64;
      }
    },
    push: (entity) => (entity.x += 1),
    summary: () => summarise(world.with("x").entities),
  };
}

function nested() {
  const world = new World();
  const movers = world.with("position", "velocity");
  return {
    add: ({ x, y, vx, vy }) => world.add({ position: { x, y }, velocity: { x: vx, y: vy } }),
    fly() {
      for (const { position, velocity } of movers.entities) {
        position.x += velocity.x * DT;
        position.y += velocity.y * DT;
      }
    },
    summary: () => summarise(movers.entities.map((entity) => entity.position)),
  };
}

export const { chase, spawn, hit } = scenesFor(flat);
export const move = (scene) => scenesFor(scene.nested ? nested : flat).move(scene);
