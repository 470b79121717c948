// The scenes for an ECS. Position and velocity are components whether ours are flat or nested,
// an idle entity has no velocity, and an entity is reached by its handle, not by a string.
import { body, range, targets } from "../model.js";

/** `open(count)` returns `{ add(body, moves), remove, fly, chase, push, summary }`. */
export function scenesFor(open) {
  function populate({ count, moving = count }) {
    const world = open(count);
    return [world, range(count, (i) => world.add(body(i), i < moving))];
  }
  return {
    move(scene) {
      const [{ fly, summary }] = populate(scene);
      return { tick: fly, summary };
    },
    chase(scene) {
      const [{ chase, summary }] = populate(scene);
      return { tick: chase, summary };
    },
    spawn(scene) {
      const [world, handles] = populate(scene);
      let next = scene.count;
      function tick() {
        for (let i = 0; i < scene.churn; i++, next++) {
          world.remove(handles[next % scene.count]);
          handles[next % scene.count] = world.add(body(next), true);
        }
        world.fly();
      }
      return { tick, summary: world.summary };
    },
    hit(scene) {
      const [world, handles] = populate(scene);
      const next = targets(scene.count);
      function tick() {
        for (let i = 0; i < scene.hits; i++) world.push(handles[next()]);
      }
      return { tick, summary: world.summary };
    },
  };
}
