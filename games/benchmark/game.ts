import {
  addRow,
  createColumns,
  createStore,
  sealed,
  type Columns,
  type NewEntity,
  type Store,
  type StoreOptions,
} from "escapement";

export const WIDTH = 960;
export const HEIGHT = 540;

export interface Dot {
  x: number;
  y: number;
  vx: number;
  vy: number;
}

export interface Swarm {
  entities: {
    mover: Dot;
    idle: Dot;
    swarm: { moving: number; rows: Columns<Record<keyof Dot, Float32Array>> };
  };
  events: { move: number };
}

/** The same scene for every mode: `count` dots, of which the first `moving` move. */
export interface Scene {
  count: number;
  moving: number;
}

/** Spreads the dots evenly, by stepping through irrational fractions. */
export function dotAt(index: number): Dot {
  const share = (step: number): number => ((index + 1) * step) % 1;
  const speed = (step: number): number =>
    (20 + 80 * share(step)) * (share(step * 7) < 0.5 ? -1 : 1);
  return {
    x: WIDTH * share(0.7548776662),
    y: HEIGHT * share(0.569840291),
    vx: speed(0.4142135623),
    vy: speed(0.7320508075),
  };
}

export function bounce(dot: Dot, dt: number): void {
  dot.x += dot.vx * dt;
  dot.y += dot.vy * dt;
  if (dot.x < 0 ? dot.vx < 0 : dot.x > WIDTH && dot.vx > 0) dot.vx = -dot.vx;
  if (dot.y < 0 ? dot.vy < 0 : dot.y > HEIGHT && dot.vy > 0) dot.vy = -dot.vy;
}

function dots({ count, moving }: Scene): Record<string, NewEntity<Swarm>> {
  const entities: Record<string, NewEntity<Swarm>> = {};
  for (let i = 0; i < count; i++) {
    entities[`d${i}`] = { type: i < moving ? "mover" : "idle", ...dotAt(i) };
  }
  return entities;
}

/** An entity for each dot. */
export function objectStore(scene: Scene, writes?: StoreOptions["writes"]): Store<Swarm> {
  const types = { mover: { update: bounce } };
  return createStore<Swarm>({ mode: "batched", writes, types, entities: dots(scene) });
}

/** The same, with the promise that no dot gains or loses a field. */
export function sealedStore(scene: Scene): Store<Swarm> {
  return createStore<Swarm>({
    mode: "batched",
    types: { mover: [sealed, { update: bounce }] },
    entities: dots(scene),
  });
}

/** An entity for each dot, moved by an event of its own in each tick. */
export function eventStore(scene: Scene, mode: StoreOptions["mode"]): Store<Swarm> {
  const types = { mover: { move: bounce } };
  const store = createStore<Swarm>({ mode, writes: "in-place", types, entities: dots(scene) });
  return {
    ...store,
    get tick() {
      return store.tick;
    },
    update(dt = 0) {
      for (let i = 0; i < scene.moving; i++) store.notify(`#d${i}:move`, dt);
      return store.update(dt);
    },
  };
}

/** One entity, with a row for each dot. */
export function columnStore({ count, moving }: Scene): Store<Swarm> {
  const kinds = { x: Float32Array, y: Float32Array, vx: Float32Array, vy: Float32Array };
  const rows = createColumns(kinds, count);
  for (let i = 0; i < count; i++) addRow(rows, dotAt(i));
  return createStore<Swarm>({
    mode: "batched",
    types: {
      swarm: {
        update({ moving, rows }, dt) {
          bounceAxis(rows.x, rows.vx, moving, WIDTH, dt);
          bounceAxis(rows.y, rows.vy, moving, HEIGHT, dt);
        },
      },
    },
    entities: { swarm: { type: "swarm", moving, rows } },
  });
}

function bounceAxis(
  at: Float32Array,
  speed: Float32Array,
  count: number,
  end: number,
  dt: number,
): void {
  for (let i = 0; i < count; i++) {
    const next = at[i] + speed[i] * dt;
    at[i] = next;
    if (next < 0 ? speed[i] < 0 : next > end && speed[i] > 0) speed[i] = -speed[i];
  }
}
