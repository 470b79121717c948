import { particles, sprite, type Views } from "escapement/browser";
import { Graphics } from "pixi.js";
import type { Swarm } from "./game.ts";

export const BACKGROUND = 0x10131c;

export const assets = { dot: (): Graphics => new Graphics().circle(2, 2, 2).fill(0x5ad1e6) };

export const views: Views<Swarm> = {
  mover: sprite("dot"),
  idle: sprite("dot"),
  swarm: particles("dot", (swarm) => swarm.rows),
};
