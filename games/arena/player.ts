import {
  animated,
  controls,
  lifetime,
  motion,
  timers,
  tweens,
  vec,
  type Api,
  type Controls,
  type Entity,
  type NewEntity,
  type Types,
  type Vector,
} from "escapement";
import { FIELD, MAX_HEALTH, sheet, type Arena } from "./schema.ts";
import { shoot } from "./shots.ts";

type Player = Entity<Arena, "player">;

export function newPlayer(): NewEntity<Arena>[] {
  const at = { x: FIELD.width / 2, y: FIELD.height / 2 };
  return [
    {
      id: "player",
      type: "player",
      ...at,
      vx: 0,
      vy: 0,
      drag: 6,
      maxSpeed: 300,
      acceleration: 1900,
      collider: "body",
      radius: 13,
      mass: 2,
      layer: "player",
      animation: "ship",
      rotation: 0,
      scale: 0.62,
      alpha: 1,
      health: MAX_HEALTH,
      aim: 0,
      reload: 0,
      power: 0,
      shield: 0,
    },
    { id: "turret", type: "turret", ...at, rotation: 0, parent: { id: "player" } },
  ];
}

/** Where the player shoots, if at all: along a stick, at the mouse, or at the nearest enemy. */
function aimOf(player: Player, input: Controls, api: Api<Arena>): Vector | undefined {
  const stick = { x: input.value("aimX"), y: input.value("aimY") };
  if (vec.length(stick) > 0.3) return stick;
  if (input.held("fire") || input.pressed("fire")) {
    return vec.sub({ x: input.value("pointX"), y: input.value("pointY") }, player);
  }
  if (!input.held("autoFire") && !input.pressed("autoFire")) return undefined;
  const ways = api.query({ has: ["points"] }).map((enemy) => vec.sub(enemy, player));
  return ways.sort((a, b) => vec.length(a) - vec.length(b))[0] ?? vec.fromAngle(player.rotation);
}

function fly(player: Player, dt: number, api: Api<Arena>): void {
  const input = controls(api);
  const thrust = vec.limit({ x: input.value("moveX"), y: input.value("moveY") }, 1);
  player.vx += thrust.x * player.acceleration * dt;
  player.vy += thrust.y * player.acceleration * dt;
  if (vec.length(thrust) > 0.2) {
    const { x, y } = player;
    player.rotation = vec.angle({ x: player.vx, y: player.vy });
    const back = player.rotation + Math.PI;
    const exhaust = {
      angle: [back - 0.3, back + 0.3],
      count: 3,
      speed: [25, 160],
      life: [0.2, 0.5],
    } as const;
    api.notify("burst", { x, y, tint: 0x2f8fa8, ...exhaust });
  }
  for (const clock of ["reload", "power", "shield"] as const) {
    player[clock] = Math.max(0, player[clock] - dt);
  }
  player.alpha = player.shield % 0.2 > 0.1 ? 0.3 : 1;

  const aim = aimOf(player, input, api);
  player.aim = aim ? vec.angle(aim) : player.rotation;
  if (!aim || player.reload > 0) return;
  player.reload = 0.15;
  for (const turn of player.power > 0 ? [-0.16, 0, 0.16] : [0]) {
    shoot("ours", player, player.aim + turn, api);
  }
  api.notify("fired");
}

export const players: Types<Arena> = {
  player: [
    {
      update: fly,
      collisionEnter(player, other, api) {
        if (other.type !== "pickup") return;
        const kind = api.query({ type: "pickup" }).find(({ id }) => id === other.id)?.animation;
        if (!kind) return;
        if (kind === "heal") {
          player.health = Math.min(MAX_HEALTH, player.health + 1);
        } else {
          player.power = 10;
        }
        api.notify("remove", other.id);
        api.notify("collected", kind);
      },
      hurt(player, _, api) {
        if (player.shield > 0) return;
        player.health--;
        const isFatal = player.health === 0;
        const { x, y } = player;
        player.shield = 1.5;
        api.notify("wounded", isFatal ? 34 : 14);
        api.notify("burst", {
          x,
          y,
          tint: 0x5ad1e6,
          count: isFatal ? 2500 : 200,
          speed: [60, isFatal ? 900 : 420],
          life: [0.8, 2],
        });
        if (!isFatal) return;
        api.notify("remove", player.id);
        api.notify("died");
      },
    },
    motion,
    timers,
    tweens,
    animated(sheet),
  ],

  turret: {
    update(turret, _, api) {
      turret.rotation = api.query({ type: "player" })[0]?.aim ?? 0;
    },
  },

  pickup: [
    animated(sheet),
    lifetime,
    {
      update(pickup) {
        pickup.alpha = pickup.life < 3 && pickup.life % 0.3 < 0.15 ? 0.25 : 1;
      },
    },
  ],
};
