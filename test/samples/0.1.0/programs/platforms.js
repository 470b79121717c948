// A level of tiles with no layers, two players who run and jump, and a camera on each.
import {
  attachmentSystem,
  cameraSystem,
  collisionSystem,
  controls,
  findTiles,
  inputSystem,
  motion,
  teleport,
} from "escapement";

const ROWS = [
  "#                  #",
  "#                  #",
  "#                  #",
  "#      ===         #",
  "# 1             2  #",
  "#    o   o  #  o   #",
  "####################",
];
const CELL = { width: 32, height: 32 };
const entities = {};
function place(pattern, make) {
  for (const tile of findTiles(ROWS, pattern, CELL)) entities[`${tile.row}/${tile.x}`] = make(tile);
}
place(/#|=+/, (tile) => ({ type: "ground", collider: "wall", ...tile }));
place(/o/, ({ x, y }) => ({ type: "coin", collider: "sensor", x, y, radius: 6 }));
for (const { x, y, text } of findTiles(ROWS, /\d/, CELL)) {
  const shape = text === "1" ? { width: 18, height: 26 } : { radius: 11 };
  entities[`hero${text}`] = {
    type: "hero",
    player: text,
    collider: "body",
    x,
    y,
    vx: 0,
    vy: 0,
    gravity: 1500,
    rotation: 0,
    coins: 0,
    edges: 0,
    ...shape,
  };
}

export const game = {
  mode: "batched",
  systems: [
    inputSystem,
    collisionSystem(),
    attachmentSystem,
    cameraSystem({ width: 200, height: 120 }),
  ],
  types: {
    hero: [
      {
        update(hero, dt, api) {
          const pad = hero.player === "1" ? controls(api) : controls(api, hero.player);
          hero.vx = 170 * pad.value("run");
          if (hero.grounded && pad.pressed("jump")) hero.vy = -480;
          if (hero.vy < 0 && pad.released("jump")) hero.vy /= 2;
          if (pad.held("jump")) hero.rotation += 3 * dt;
          if (pad.changed("run")) hero.edges += api.tick;
        },
        collisionEnter(hero, { id, type }, api) {
          if (type !== "coin") return;
          hero.coins++;
          api.notify("remove", id);
          api.notify("#smooth:quake", 9);
        },
        jump: (hero, to) => teleport(hero, to),
      },
      motion,
    ],
    camera: {
      quake(camera, size) {
        camera.shake = size;
      },
    },
  },
  entities: {
    ...entities,
    plume: { type: "prop", parent: { id: "hat", x: 3, y: -5 } },
    hat: { type: "prop", parent: { id: "hero1", y: -15, rotation: 0.2 } },
    shield: { type: "prop", rotation: 1, parent: { id: "hero2", x: 12 } },
    smooth: {
      type: "camera",
      x: 0,
      y: 0,
      follow: "hero1",
      smoothing: 0.2,
      zoom: 1.5,
      bounds: { x: 16, y: 8, width: 608, height: 216 },
    },
    rigid: { type: "camera", x: 0, y: 0, follow: "hero2", bounds: { width: 640, height: 100 } },
  },
};

export function input(store) {
  const { tick } = store;
  if (tick % 150 === 20) store.notify("input", { name: "run", value: tick < 150 ? 1 : -0.75 });
  if (tick % 110 === 25)
    store.notify("input", { name: "run", value: tick === 135 ? 1 : -1, player: "2" });
  for (const [player, period, hold] of [
    ["1", 70, 25],
    ["2", 55, 6],
  ]) {
    if (tick % period === 40) store.notify("input", { name: "jump", value: 1, player });
    if (tick % period === 40 + hold) store.notify("input", { name: "jump", value: 0, player });
  }
  if (tick === 210) store.notify("#hero1:jump", { x: 270, y: 40 });
  if (tick === 230) store.notify("#hero2:jump", { x: 500, y: 60 });
  if (tick === 280) store.notify("remove", "hero2");
}
