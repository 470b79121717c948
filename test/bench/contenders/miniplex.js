import { World } from "miniplex";
import { DT, PLAYER, summarise } from "../model.js";
import { scenesFor } from "./systems.js";

export const { move, chase, spawn, hit } = scenesFor(() => {
  const world = new World();
  const movers = world.with("position", "velocity");
  const player = world.add({ target: { ...PLAYER } });
  return {
    add: ({ x, y, vx, vy }, moves) =>
      world.add(
        moves ? { position: { x, y }, velocity: { x: vx, y: vy } } : { position: { x, y } },
      ),
    remove: (entity) => world.remove(entity),
    fly() {
      for (const { position, velocity } of movers) {
        position.x += velocity.x * DT;
        position.y += velocity.y * DT;
      }
    },
    chase() {
      const { target } = player;
      for (const { position } of movers) {
        position.x += ((target.x - position.x) * DT) / 64;
        position.y += ((target.y - position.y) * DT) / 64;
      }
    },
    push: (entity) => (entity.position.x += 1),
    summary: () => summarise(world.with("position").entities.map((entity) => entity.position)),
  };
});
