import { addComponent, addEntity, createWorld, query, removeEntity } from "bitecs";
import { DT, PLAYER, summarise } from "../model.js";
import { scenesFor } from "./systems.js";

const arraysOf = new WeakMap();

export const { move, chase, spawn, hit } = scenesFor((count) => {
  const world = createWorld();
  const [x, y, vx, vy] = [0, 1, 2, 3].map(() => new Float64Array(count + 1));
  const [Position, Velocity] = [
    { x, y },
    { x: vx, y: vy },
  ];
  function fly() {
    const entities = query(world, [Position, Velocity]);
    for (let i = 0; i < entities.length; i++) {
      const e = entities[i];
      x[e] += vx[e] * DT;
      y[e] += vy[e] * DT;
    }
  }
  arraysOf.set(fly, [x, y, vx, vy]);
  return {
    add(body, moves) {
      const e = addEntity(world);
      addComponent(world, e, Position);
      if (moves) addComponent(world, e, Velocity);
      x[e] = body.x;
      y[e] = body.y;
      vx[e] = body.vx;
      vy[e] = body.vy;
      return e;
    },
    remove: (e) => removeEntity(world, e),
    fly,
    chase() {
      const entities = query(world, [Position]);
      for (let i = 0; i < entities.length; i++) {
        const e = entities[i];
        x[e] += ((PLAYER.x - x[e]) * DT) / 64;
        y[e] += ((PLAYER.y - y[e]) * DT) / 64;
      }
    },
    push: (e) => (x[e] += 1),
    summary: () => summarise(Array.from(query(world, [Position]), (e) => ({ x: x[e], y: y[e] }))),
  };
});

/** With `copy`, each tick also copies the arrays: the least that undoing a tick would need. */
export function columns(scene) {
  const { tick, summary } = move(scene);
  if (!scene.copy) return { tick, summary };
  const arrays = arraysOf.get(tick);
  const copies = arrays.map((array) => array.slice());
  return { tick: () => (tick(), copies.forEach((copy, i) => copy.set(arrays[i]))), summary };
}
