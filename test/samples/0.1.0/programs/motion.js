import { arrive, bounds, flee, flock, motion, seek, teleport, wander } from "escapement";

const AREA = { x: 10, y: 20, width: 300, height: 200 };
const SHAPES = { point: {}, circle: { radius: 6 }, box: { width: 10, height: 16 } };
const agent = (type, x, y) => ({ type, x, y, vx: 0, vy: 0, maxSpeed: 90, acceleration: 240 });
const hare = (api) => api.getEntity("wanderer");

const entities = {
  thrown: { type: "free", x: 0, y: 0, vx: 70, vy: -200, gravity: 300 },
  dragged: { type: "free", x: 0, y: 0, vx: 170, vy: 40, drag: 0.7 },
  feather: { type: "free", x: 0, y: 0, vx: -30, vy: 0, gravity: 90, drag: 2 },
  dull: { type: "bounce", x: 50, y: 60, vx: -410, vy: 330, radius: 3, bounce: 0.8 },
  wanderer: agent("wanderer", 150, 100),
  seeker: agent("seeker", 0, 0),
  coward: agent("coward", 160, 110),
  guest: agent("guest", 20, 30),
};
for (const type of ["clamp", "bounce", "wrap", "remove"]) {
  for (const [index, [name, shape]] of Object.entries(SHAPES).entries()) {
    const [vx, vy] = [
      [210, 35],
      [-130, -170],
      [45, 190],
    ][index];
    entities[`${type}-${name}`] = { type, x: 100, y: 100, vx, vy, ...shape };
  }
}
for (let i = 0; i < 12; i++)
  entities[`bird${i}`] = agent(i < 6 ? "crow" : "gull", 90 + i * 9, 80 + ((i * 17) % 40));

export const game = {
  entities,
  types: {
    free: [motion, { jump: (entity, to) => teleport(entity, to) }],
    clamp: [motion, bounds("clamp", AREA)],
    bounce: [motion, bounds("bounce", AREA)],
    wrap: [motion, bounds("wrap", AREA)],
    remove: [motion, bounds("remove", AREA)],
    wanderer: [
      { update: (self, dt, api) => wander(self, dt, api) },
      motion,
      bounds("wrap", { width: 320, height: 240 }),
    ],
    seeker: [{ update: (self, dt, api) => seek(self, hare(api), dt) }, motion],
    coward: [{ update: (self, dt, api) => flee(self, hare(api), dt) }, motion],
    guest: [{ update: (self, dt) => arrive(self, { x: 200, y: 150 }, dt) }, motion],
    crow: [motion, bounds("bounce", AREA)],
    gull: [motion, bounds("wrap", AREA)],
  },
  systems: [
    {
      update(_, dt, api) {
        flock(api.query({ type: "crow" }), dt);
        flock(api.query({ type: "gull" }), dt, {
          radius: 45,
          separation: 2,
          alignment: 0.6,
          cohesion: 1.4,
        });
      },
    },
  ],
};

export function input(store) {
  if (store.tick === 100) store.notify("#thrown:jump", { x: -40, y: 15 });
}
