// Collision among still walls, and in a crowd. With `RELEASE` set to a built copy of 0.1.0, that runs too.
import { DT, range } from "../model.js";

const entitiesOf = (list) => Object.fromEntries(list.map((entity, i) => [`e${i}`, entity]));
const engineFor = ({ release }) => import(release ? process.env.RELEASE : "escapement");

/** Floors of 100 tiles, one above the other, with 50 walkers on the first ten. */
export async function walk({ walls, looks, ...scene }) {
  const { collisionSystem, createStore, motion, overlapping, raycast } = await engineFor(scene);
  const tile = (i) => ({
    type: "tile",
    collider: "wall",
    x: (i % 100) * 32,
    y: Math.floor(i / 100) * 96,
    width: 32,
    height: 32,
  });
  const walker = (i) => ({
    type: "walker",
    collider: "body",
    x: 100 + 60 * i,
    y: (i % 10) * 96 - 30,
    width: 20,
    height: 24,
    vx: 80,
    vy: 0,
    gravity: 900,
    seen: 0,
  });
  function update(e, _, api) {
    if (e.x > 3100 || e.x < 60) e.vx = e.x < 60 ? 80 : -80;
    if (!looks) return;
    if (raycast(api, e, { x: e.x + 100, y: e.y + 60 })) e.seen++;
    e.seen += overlapping(api, { x: e.x, y: e.y, radius: 40 }).length;
  }
  const store = createStore({
    mode: "batched",
    types: { walker: [{ update }, motion] },
    systems: [collisionSystem()],
    entities: entitiesOf([...range(walls, tile), ...range(50, walker)]),
  });
  function check(ticks) {
    const walkers = store.getApi().query({ type: "walker" });
    if (walkers.every((e) => e.grounded && (!looks || e.seen > 3 * ticks))) return;
    throw new Error("A walker has left its floor, or has seen too little.");
  }
  return { tick: () => store.update(DT), check };
}

/** Bodies with a mass that all walk toward the origin. */
export async function crowd({ count, ...scene }) {
  const { collisionSystem, createStore, motion } = await engineFor(scene);
  const side = Math.ceil(Math.sqrt(count));
  const body = (i) => ({
    type: "body",
    collider: "body",
    radius: 8,
    mass: 1,
    vx: 0,
    vy: 0,
    x: ((i % side) - side / 2) * 18 + (i % 3),
    y: (Math.floor(i / side) - side / 2) * 18 + (i % 2),
  });
  function update(e) {
    const distance = Math.sqrt(e.x * e.x + e.y * e.y) || 1;
    e.vx = (-60 * e.x) / distance;
    e.vy = (-60 * e.y) / distance;
  }
  const store = createStore({
    mode: "batched",
    types: { body: [{ update }, motion] },
    systems: [collisionSystem()],
    entities: entitiesOf(range(count, body)),
  });
  function check() {
    const far = Math.max(
      ...store
        .getApi()
        .query({ type: "body" })
        .map((e) => Math.hypot(e.x, e.y)),
    );
    if (!(far > 2 * side && far < 12 * side)) throw new Error(`The crowd has a radius of ${far}.`);
  }
  return { store, tick: () => store.update(DT), check };
}
