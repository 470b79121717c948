import {
  addRow,
  createColumns,
  createStore,
  createTimeline,
  bounds,
  motion,
  sealed,
} from "escapement";
import { DT, PLAYER, body, range, summarise, targets } from "../model.js";

/** A dozen other types, each with a shape and a handler of its own, live in every store. */
const BYSTANDERS = [
  (e, dt) => (e.f0 += dt),
  (e, dt) => (e.f1 -= dt),
  (e) => (e.f2 = (e.f2 + 1) % 100),
  (e, dt) => (e.f3 += 2 * dt),
  (e, dt) => (e.f4 -= 2 * dt),
  (e) => (e.f5 = -e.f5),
  (e, dt) => (e.f6 += dt / 2),
  (e, dt) => (e.f7 -= dt / 2),
  (e) => (e.f8 = (e.f8 * 3) % 7),
  (e, dt) => (e.f9 += 3 * dt),
  (e, dt) => (e.f10 -= 3 * dt),
  (e) => (e.f11 = 1 - e.f11),
];

export function makeStore({ types, entities, ...options }) {
  BYSTANDERS.forEach((update, kind) => {
    types[`other${kind}`] = { update };
    for (let i = 0; i < 4; i++)
      entities[`other${kind}-${i}`] = { type: `other${kind}`, [`f${kind}`]: 1.5 };
  });
  return createStore({ mode: "batched", types, entities, ...options });
}

export const populate = (count, make) =>
  Object.fromEntries(range(count, (i) => [`e${i}`, make(i)]));

export function fly(e, dt) {
  e.x += e.vx * dt;
  e.y += e.vy * dt;
}

function flyNested({ position, velocity }, dt) {
  position.x += velocity.x * dt;
  position.y += velocity.y * dt;
}

const nest = ({ x, y, vx, vy }) => ({ position: { x, y }, velocity: { x: vx, y: vy } });

function run(store, tick = () => store.update(DT)) {
  const bodies = () => Object.values(store.getState()).filter((e) => /^(mover|idle)$/.test(e.type));
  return { store, tick, summary: () => summarise(bodies().map((e) => e.position ?? e)) };
}

export function move({
  count,
  moving = count,
  nested,
  query,
  snapshots,
  writes,
  timeline,
  isSealed,
}) {
  const system = {
    update(_, dt, api) {
      for (const e of api.query({ has: ["vx", "vy"] })) fly(e, dt);
    },
  };
  const store = makeStore({
    writes,
    types: { mover: query ? {} : [isSealed ? sealed : [], { update: nested ? flyNested : fly }] },
    systems: query ? [system] : [],
    entities: populate(count, (i) => ({
      type: i < moving ? "mover" : "idle",
      ...(nested ? nest(body(i)) : body(i)),
    })),
  });
  if (timeline) createTimeline(store, { ticks: timeline });
  return run(store, snapshots ? () => (store.update(DT), store.getState()) : undefined);
}

/** The kit's behaviours, on types that each have a field of their own. */
export function share({ count, kinds }) {
  const rules = [motion, bounds("bounce", { x: -1e9, y: -1e9, width: 2e9, height: 2e9 })];
  const store = makeStore({
    types: Object.fromEntries(range(kinds, (kind) => [`kind${kind}`, rules])),
    entities: populate(count, (i) => ({
      type: `kind${i % kinds}`,
      [`own${i % kinds}`]: 1,
      ...body(i),
    })),
  });
  const summary = () => summarise(store.getApi().query({ has: ["vx"] }));
  return { tick: () => store.update(DT), summary };
}

/** Changes one item of a long list in each tick. */
export function edit({ count, ofObjects }) {
  const items = range(count, () => (ofObjects ? { n: 0, name: "item" } : 0));
  function update({ items }, _, { tick }) {
    if (ofObjects) items[tick % count].n++;
    else items[tick % count]++;
  }
  const store = makeStore({
    types: { list: { update } },
    entities: { list: { type: "list", items } },
  });
  function check(ticks) {
    const sum = store.getEntity("list").items.reduce((sum, item) => sum + (item.n ?? item), 0);
    if (sum !== ticks) throw new Error(`${ticks} ticks made ${sum} changes.`);
  }
  return { tick: () => store.update(DT), check };
}

export function chase({ count }) {
  function update(e, dt, api) {
    const player = api.getEntity("player");
    e.x += ((player.x - e.x) * dt) / 64;
    e.y += ((player.y - e.y) * dt) / 64;
  }
  const entities = populate(count, (i) => ({ type: "mover", ...body(i) }));
  entities.player = { type: "player", ...PLAYER, age: 0 };
  return run(
    makeStore({ types: { player: { update: (p) => p.age++ }, mover: { update } }, entities }),
  );
}

export function spawn({ count, churn }) {
  const entities = populate(count, (i) => ({ type: "mover", ...body(i) }));
  const store = makeStore({ types: { mover: { update: fly } }, entities });
  let next = count;
  return run(store, () => {
    for (let i = 0; i < churn; i++, next++) {
      store.notify("remove", `e${next - count}`);
      store.notify("add", { id: `e${next}`, type: "mover", ...body(next) });
    }
    store.update(DT);
  });
}

function stillWorld(count) {
  const entities = populate(count, (i) => ({ type: "mover", ...body(i) }));
  const store = makeStore({ types: { mover: { hit: (e, push) => (e.x += push) } }, entities });
  for (let i = 0; i < 200; i++) store.update(DT);
  return store;
}

/** With `among`, only that many entities, spread evenly through the world, are ever hit. */
export function hit({ count, hits, among = count }) {
  const store = stillWorld(count);
  const pick = targets(among);
  const next = () => pick() * (count / among);
  return run(store, () => {
    for (let i = 0; i < hits; i++) store.notify(`#e${next()}:hit`, 1);
    store.update();
  });
}

/** Takes one entity out, and puts it back, in an update each. */
export function reAdd({ count }) {
  const store = stillWorld(count);
  const next = targets(count);
  return run(store, () => {
    const i = next();
    store.notify("remove", `e${i}`);
    store.update();
    store.notify("add", { id: `e${i}`, type: "mover", ...body(i) });
    store.update();
  });
}

export function columns({ count }) {
  const kinds = { x: Float64Array, y: Float64Array, vx: Float64Array, vy: Float64Array };
  const rows = createColumns(kinds, count);
  for (let i = 0; i < count; i++) addRow(rows, body(i));
  function update({ rows: { count, x, y, vx, vy } }, dt) {
    for (let i = 0; i < count; i++) {
      x[i] += vx[i] * dt;
      y[i] += vy[i] * dt;
    }
  }
  const store = makeStore({
    types: { swarm: { update } },
    entities: { swarm: { type: "swarm", rows } },
  });
  function summary() {
    const { x, y } = store.getEntity("swarm").rows;
    return summarise(range(count, (i) => ({ x: x[i], y: y[i] })));
  }
  return { tick: () => store.update(DT), summary };
}
