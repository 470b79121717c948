import {
  animated,
  arrive,
  every,
  flee,
  machine,
  motion,
  randomRange,
  raycast,
  seek,
  timers,
  touching,
  tween,
  tweens,
  vec,
  wander,
  type Api,
  type Behaviour,
  type Entity,
  type NewEntity,
  type Types,
  type Vector,
} from "escapement";
import { sheet, type Arena, type EnemyType } from "./schema.ts";
import { shoot } from "./shots.ts";

type Enemy = Entity<Arena, EnemyType>;

export const ENEMIES = {
  drone: { health: 2, points: 10, maxSpeed: 135, acceleration: 330, radius: 14, colour: 0xff6b8b },
  darter: { health: 2, points: 25, maxSpeed: 120, acceleration: 420, radius: 13, colour: 0xff9a5c },
  gunner: { health: 4, points: 40, maxSpeed: 100, acceleration: 260, radius: 16, colour: 0xa58bff },
  brute: { health: 16, points: 100, maxSpeed: 75, acceleration: 140, radius: 30, colour: 0x8be28b },
};

export function newEnemy(type: EnemyType, { x, y }: Vector, wave: number): NewEntity<Arena> {
  const kind = ENEMIES[type];
  return {
    type,
    ...kind,
    x,
    y,
    vx: 0,
    vy: 0,
    maxSpeed: kind.maxSpeed * Math.min(1.8, 1 + wave * 0.045),
    collider: "body",
    layer: "enemy",
    mass: kind.radius / 14,
    bounce: 0.4,
    animation: type,
    rotation: 0,
    scale: kind.radius / 22,
    alpha: 1,
  };
}

const playerIn = (api: Api<Arena>): Vector | undefined => api.query({ type: "player" })[0];

/** Heads for the player, and turns aside from a wall that is in the way. */
function hunt(enemy: Enemy, dt: number, api: Api<Arena>): void {
  const player = playerIn(api);
  if (!player) return wander(enemy, dt, api);
  const way = vec.limit(vec.sub(player, enemy), 120);
  const wall = raycast(api, enemy, vec.add(enemy, way), ["wall"]);
  if (!wall) return seek(enemy, player, dt);
  const along = { x: -wall.ny, y: wall.nx };
  const side = vec.dot(along, { x: enemy.vx, y: enemy.vy }) < 0 ? -1 : 1;
  seek(enemy, vec.add(enemy, vec.scale(along, side)), dt);
}

function facePlayer(enemy: Enemy, api: Api<Arena>): void {
  enemy.rotation = vec.angle(vec.sub(playerIn(api) ?? enemy, enemy));
}

/** How far the player is, or Infinity if a wall hides them. */
function sight(enemy: Enemy, api: Api<Arena>): number {
  const player = playerIn(api);
  return player && !raycast(api, enemy, player, ["wall"]) ? vec.distance(enemy, player) : Infinity;
}

const hostile: Behaviour<Arena, Enemy> = [
  motion,
  timers,
  tweens,
  animated(sheet),
  {
    update(enemy, _, api) {
      if (touching(api, enemy.id).includes("player")) api.notify("#player:hurt");
    },
    hurt(enemy, _, api) {
      enemy.alpha = 0.3;
      tween(enemy, { to: { alpha: 1 }, duration: 0.15 });
      enemy.health--;
      if (enemy.health !== 0) return;
      const { x, y, colour: tint, points } = enemy;
      api.notify("remove", enemy.id);
      api.notify("killed", { points });
      api.notify("burst", {
        x,
        y,
        tint,
        count: 260 + points * 8,
        speed: [60, 380 + points * 2],
        life: [0.6, 1.6],
      });
      if (api.random() > 0.07 + points / 400) return;
      const look = {
        animation: api.random() < 0.4 ? "heal" : "power",
        rotation: 0,
        scale: 0.5,
        alpha: 1,
      };
      api.notify("add", {
        type: "pickup",
        x,
        y,
        ...look,
        life: 10,
        collider: "sensor",
        radius: 20,
        layer: "pickup",
      });
    },
  },
];

export const enemies: Types<Arena> = {
  drone: [{ update: hunt }, hostile],

  darter: [
    machine<Arena, Enemy>({
      stalk: {
        enter: (darter) => Object.assign(darter, { animation: "darter", drag: 0 }),
        update(darter, dt, api) {
          hunt(darter, dt, api);
          facePlayer(darter, api);
          if (darter.stateTime! > 1 && sight(darter, api) < 300) {
            api.notify(`#${darter.id}:goto`, "windUp");
          }
        },
      },
      windUp: {
        enter: (darter) => Object.assign(darter, { animation: "alert", drag: 6 }),
        update(darter, _, api) {
          if (darter.stateTime! > 0.55) api.notify(`#${darter.id}:goto`, "dash");
        },
      },
      dash: {
        enter(darter) {
          const { x: vx, y: vy } = vec.fromAngle(darter.rotation, 720);
          Object.assign(darter, { vx, vy, drag: 1.6 });
        },
        update(darter, _, api) {
          if (darter.stateTime! > 0.7) api.notify(`#${darter.id}:goto`, "stalk");
        },
      },
    }),
    hostile,
  ],

  gunner: [
    {
      create: (gunner, _, api) => every(gunner, randomRange(api, 1.3, 1.9), "fire"),
      update(gunner, dt, api) {
        const [player, distance] = [playerIn(api), sight(gunner, api)];
        if (!player || distance > 340) {
          hunt(gunner, dt, api);
        } else if (distance < 220) {
          flee(gunner, player, dt);
        } else {
          arrive(gunner, gunner, dt);
        }
        facePlayer(gunner, api);
      },
      fire(gunner, _, api) {
        if (sight(gunner, api) < 450) shoot("theirs", gunner, gunner.rotation, api);
      },
    },
    hostile,
  ],

  brute: [
    { update: hunt },
    hostile,
    {
      hurt(brute, _, api) {
        if (brute.health !== 0) return;
        for (const angle of [0, 2, 4]) {
          api.notify(
            "add",
            newEnemy(
              "drone",
              vec.add(brute, vec.fromAngle(angle, 14)),
              api.getEntity("tally").wave,
            ),
          );
        }
      },
    },
  ],
};
