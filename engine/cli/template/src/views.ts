// The looks. Each type of entity that is to be seen has a view.
import { shape, text, type Views } from "escapement/browser";
import type { MyGame } from "./game.ts";

export const views: Views<MyGame> = {
  hero: shape({ fill: 0x5ad1e6 }),
  star: shape({ fill: 0xffc857 }),
  score: text((score) => `Stars ${score.points}`, { x: 400, y: 30, layer: "hud" }),
};
