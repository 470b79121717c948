import {
  animated,
  controls,
  every,
  findPath,
  followPath,
  motion,
  switchScene,
  timers,
  touching,
  vec,
  type Types,
} from "escapement";
import { mapGrid } from "escapement/maps";
import type { Quest } from "./schema.ts";
import { FRAMES, levels, sheet } from "./world.ts";

const WALK = 62;
export const FLASH = 34;
const TALK = 24;
/** A damp gives chase from this far, if the way has few enough turns. */
const SIGHT = 110;

export const creatures: Types<Quest> = {
  hero: [
    {
      update(hero, dt, api) {
        const input = controls(api);
        const isWatching = (api.getEntity("journal").scripts?.length ?? 0) > 0;
        const push = vec.limit(
          { x: input.value("across"), y: input.value("down") },
          isWatching ? 0 : 1,
        );
        hero.vx = push.x * WALK;
        hero.vy = push.y * WALK;
        hero.z = hero.y;
        hero.animation = hero.vx || hero.vy ? "walk" : "stand";
        if (hero.vx) hero.scaleX = Math.sign(hero.vx);
        hero.cooldown = Math.max(0, hero.cooldown - dt);
        hero.shield = Math.max(0, hero.shield - dt);
        hero.alpha = hero.shield > 0 ? 0.5 : 1;

        const isStung = api
          .query({ type: "damp" })
          .some(({ id, dazed }) => dazed === 0 && touching(api, id).includes("hero"));
        if (isStung && hero.shield === 0 && !api.getEntity("scene").passage) {
          hero.shield = 1.5;
          api.notify("hurt");
        }
        if (isWatching || !input.pressed("act")) return;
        const person = api
          .query({ type: "person" })
          .find((each) => vec.distance(each, hero) < TALK);
        if (person) return api.notify(`#${person.id}:talk`);
        if (hero.cooldown > 0) return;
        hero.cooldown = 0.45;
        api.notify("flash", { x: hero.x, y: hero.y });
        api.notify("burst", { x: hero.x, y: hero.y, count: 48, speed: [130, 150], life: 0.3 });
      },
    },
    motion,
    animated(sheet, { fps: 7 }),
  ],

  damp: [
    {
      create: (damp, _, api) => every(damp, 0.4 + 0.2 * api.random(), "think"),
      think(damp, _, api) {
        const [hero] = api.query({ type: "hero" });
        const [level] = api.query({ type: "level" });
        if (damp.dazed > 0 || vec.distance(damp, hero) > SIGHT) return;
        const path = findPath(mapGrid(levels, "Walls", { level }), damp, hero, { diagonals: true });
        if (path && path.length < 8) damp.path = [...path.slice(0, -1), { x: hero.x, y: hero.y }];
      },
      update(damp, dt) {
        damp.z = damp.y;
        damp.dazed = Math.max(0, damp.dazed - dt);
        damp.alpha = damp.dazed > 0 ? 0.45 : 1;
      },
      flash(damp, from, api) {
        if (vec.distance(damp, from) > FLASH) return;
        Object.assign(damp, { hp: damp.hp - 1, dazed: 0.7, path: [], vx: 0, vy: 0 });
        if (damp.hp > 0) return;
        api.notify("remove", damp.id);
        api.notify("burst", { x: damp.x, y: damp.y, count: 30, tint: [0x7fe0d0, 0x24505c] });
      },
    },
    timers,
    followPath,
    motion,
    animated(sheet, { fps: 4 }),
  ],

  lamp: {
    flash(lamp, from, api) {
      if (lamp.isLit || vec.distance(lamp, from) > FLASH) return;
      Object.assign(lamp, { isLit: true, frame: FRAMES.litLamp });
      api.notify("burst", { x: lamp.x, y: lamp.y - 4, count: 40 });
      api.notify("lit", lamp.id);
    },
  },

  find: {
    collisionEnter({ id, name, x, y }, _, api) {
      api.notify("remove", id);
      api.notify("burst", { x, y, count: 16 });
      api.notify("found", { id, name });
    },
  },

  door: {
    collisionEnter({ to }, _, api) {
      switchScene(api, to, { data: api.getEntity("scene").name, fade: 0.3 });
    },
  },
};
