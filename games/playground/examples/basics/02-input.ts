// Input. Move with the arrow keys, and press Space to jump to the middle.
import { clamp, controls, inputSystem, teleport, vec, type StoreOptions } from "escapement";
import { shape, type GameOptions, type Views } from "escapement/browser";

export const game: StoreOptions = {
  mode: "batched",
  systems: [inputSystem],
  types: {
    hero: {
      update(hero, dt, api) {
        const input = controls(api);
        const way = vec.limit({ x: input.value("across"), y: input.value("down") }, 1);
        hero.x = clamp(hero.x + way.x * 320 * dt, 0, 800);
        hero.y = clamp(hero.y + way.y * 320 * dt, 0, 600);
        if (input.pressed("home")) teleport(hero, { x: 400, y: 300 });
      },
    },
  },
  entities: { hero: { type: "hero", x: 400, y: 300 } },
};

export const views: Views = {
  hero: shape({ width: 48, height: 48, corner: 10, fill: 0x5ad1e6 }),
};

export const options: GameOptions = {
  input: { across: ["-ArrowLeft", "ArrowRight"], down: ["-ArrowUp", "ArrowDown"], home: "Space" },
};
