import { collisionSystem, createStore, findTiles, motion } from "escapement";
import { describe } from "vitest";

export const wall = (x, y, width, height, more) => ({
  type: "wall",
  collider: "wall",
  x,
  y,
  width,
  height,
  ...more,
});
export const moving = (entity, vx, vy) => ({ ...entity, type: "mover", vx, vy });
export const body = (x, y, more = {}) => ({
  type: "mover",
  collider: "body",
  x,
  y,
  vx: 0,
  vy: 0,
  ...(more.radius === undefined && { width: 32, height: 32 }),
  ...more,
});
export const polygon = (x, y, corners, collider = "wall") => ({
  type: "wall",
  collider,
  x,
  y,
  outline: corners.map(([x, y]) => ({ x, y })),
});

export function tiles(rows) {
  const found = findTiles(rows, /#/, { width: 32, height: 32 });
  return Object.fromEntries(found.map(({ x, y }, i) => [`t${i}`, wall(x, y, 32, 32)]));
}

/** An entity takes the velocity `drive` in every tick, and gains `pull` a second. */
const driven = {
  update(entity, dt) {
    Object.assign(entity, entity.drive);
    entity.vx += (entity.pull?.vx ?? 0) * dt;
    entity.vy += (entity.pull?.vy ?? 0) * dt;
  },
  edit: (entity, change) => Object.assign(entity, change),
};

/** `run(ticks, each)` returns the last state. `events` gathers the types of all events. */
export function play(entities, options) {
  const store = createStore({
    mode: "batched",
    systems: [collisionSystem()],
    entities,
    ...options,
    types: { mover: [driven, motion], ...options?.types },
  });
  const events = [];
  function run(ticks, each) {
    for (let i = 0; i < ticks; i++) {
      events.push(...store.update(1 / 60).map(({ type }) => type));
      each?.(store.getState(), i);
    }
    return store.getState();
  }
  return { store, run, events };
}

/** Runs a suite for boxes and circles, with the scene turned each of four ways and the results turned back. */
export function forEachShapeAndTurn(title, suite) {
  const shapes = [{ width: 32, height: 32 }, { radius: 16 }];
  describe.each(shapes.flatMap((shape) => [0, 1, 2, 3].map((turns) => [shape, turns])))(
    `${title} (%o, %i quarter turns)`,
    (shape, turns) => {
      const all = (state, by) =>
        Object.fromEntries(Object.entries(state).map(([id, entity]) => [id, turned(entity, by)]));
      function playTurned(entities, options) {
        const game = play(all(entities, turns), options);
        const back = (state) => all(state, (4 - turns) % 4);
        return {
          ...game,
          run: (ticks, each) => back(game.run(ticks, each && ((s, i) => each(back(s), i)))),
        };
      }
      suite(playTurned, shape, turns);
    },
  );
}

function turned(entity, turns) {
  if (turns === 0 || typeof entity !== "object") return entity;
  const { x, y, vx, vy, width, height, drive, pull, ...result } = entity;
  const negated = (value) => (value === undefined ? undefined : 0 - value);
  const fields = { x: negated(y), y: x, vx: negated(vy), vy: vx, width: height, height: width };
  for (const [key, value] of Object.entries({
    ...fields,
    drive: turned(drive, 1),
    pull: turned(pull, 1),
  })) {
    if (value !== undefined) result[key] = value;
  }
  return turned(result, turns - 1);
}
