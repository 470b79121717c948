import { createWorld, trait } from "koota";
import { DT, PLAYER, summarise } from "../model.js";
import { scenesFor } from "./systems.js";

const Position = trait({ x: 0, y: 0 });
const Velocity = trait({ x: 0, y: 0 });
const Target = trait(PLAYER);

export const { move, chase, spawn, hit } = scenesFor(() => {
  const world = createWorld();
  const player = world.spawn(Target);
  return {
    add: ({ x, y, vx, vy }, moves) =>
      moves
        ? world.spawn(Position({ x, y }), Velocity({ x: vx, y: vy }))
        : world.spawn(Position({ x, y })),
    remove: (entity) => entity.destroy(),
    fly() {
      world.query(Position, Velocity).updateEach(([position, velocity]) => {
        position.x += velocity.x * DT;
        position.y += velocity.y * DT;
      });
    },
    chase() {
      const target = player.get(Target);
      world.query(Position).updateEach(([position]) => {
        position.x += ((target.x - position.x) * DT) / 64;
        position.y += ((target.y - position.y) * DT) / 64;
      });
    },
    push: (entity) => entity.set(Position, ({ x, y }) => ({ x: x + 1, y })),
    summary: () => summarise(Array.from(world.query(Position), (entity) => entity.get(Position))),
  };
});
