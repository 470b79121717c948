import {
  after,
  every,
  overlapping,
  pick,
  randomRange,
  timers,
  tween,
  tweens,
  vec,
  type Api,
  type Types,
  type Vector,
} from "escapement";
import { newEnemy } from "./enemies.ts";
import { FIELD, type Arena, type EnemyType } from "./schema.ts";

/** Each wave may draw on one more of these. */
const ROSTER: EnemyType[] = ["drone", "darter", "drone", "gunner", "darter", "brute", "gunner"];

/** Near enough to the player to matter, and neither on top of them nor in a wall. */
function findRoom(player: Vector, api: Api<Arena>): Vector | undefined {
  const at = vec.add(
    player,
    vec.fromAngle(randomRange(api, 0, 2 * Math.PI), randomRange(api, 260, 520)),
  );
  const isInside = at.x > 0 && at.y > 0 && at.x < FIELD.width && at.y < FIELD.height;
  return isInside && overlapping(api, { ...at, radius: 40 }, ["wall"]).length === 0
    ? at
    : undefined;
}

export const waves: Types<Arena> = {
  director: [
    timers,
    {
      create: (director) => every(director, 0.3, "spawn"),
      spawn(director, _, api) {
        const [player] = api.query({ type: "player" });
        const { wave } = api.getEntity("tally");
        if (!player) return;
        if (director.left === 0) {
          if (api.query({ has: ["points"] }).length + api.query({ type: "portal" }).length > 0) {
            return;
          }
          director.left = 7 + 3 * wave;
          return api.notify("wave");
        }
        const at = findRoom(player, api);
        if (!at) return;
        director.left--;
        api.notify("add", {
          type: "portal",
          ...at,
          scale: 0,
          enemy: pick(api, ROSTER.slice(0, wave)),
        });
      },
      died: (director) => after(director, 2, "over"),
      over: (_, __, api) => api.notify("scene", "over"),
    },
  ],

  portal: [
    tweens,
    {
      create: (portal) =>
        tween(portal, { to: { scale: 1 }, duration: 0.9, ease: "outBack" }, { done: "open" }),
      open(portal, _, api) {
        api.notify("remove", portal.id);
        api.notify("add", newEnemy(portal.enemy, portal, api.getEntity("tally").wave));
      },
    },
  ],
};
