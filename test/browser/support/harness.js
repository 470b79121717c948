// Gives tests the engine as globals, and games whose clock they step by hand.
import * as engine from "escapement";
import * as browser from "escapement/browser";
import * as devtools from "escapement/devtools";
import * as maps from "escapement/maps";
import * as web from "escapement/web";
import { Assets, ColorMatrixFilter, Container, Graphics, Sprite } from "pixi.js";

Object.assign(window, engine, browser, devtools, maps, web, {
  Assets,
  ColorMatrixFilter,
  Container,
  Graphics,
  Sprite,
});

/** Starts a game of ten ticks a second on a black screen. `frame(ms)` runs one frame. */
window.play = async ({ types, entities, systems, ...options }) => {
  const store = engine.createStore({ mode: "batched", types, entities, systems });
  const clock = engine.createManualClock();
  let stats;
  const onFrame = (latest) => (stats = { ...latest });
  const game = browser.startGame(store, { clock, rate: 10, background: 0, onFrame, ...options });
  const frame = (milliseconds = 100) => (clock.advance(milliseconds), stats);
  Object.assign(window, { store, game, frame });
  await game.ready;
  return { game, frame, first: frame(0) };
};

/** A picture as a PNG blob, with the colour of each pixel from `colourAt(x, y)`. */
window.paint = (width, height, colourAt) => {
  const pen = new OffscreenCanvas(width, height).getContext("2d");
  for (let i = 0; i < width * height; i++) {
    pen.fillStyle = colourAt(i % width, Math.floor(i / width));
    pen.fillRect(i % width, Math.floor(i / width), 1, 1);
  }
  return pen.canvas.convertToBlob();
};

/** Draws a frame, and gives the colours of the canvas as rows of `#rrggbb`. */
window.shoot = (milliseconds = 0) => {
  game.redraw();
  frame(milliseconds);
  const { width, height } = game.canvas;
  const pen = new OffscreenCanvas(width, height).getContext("2d");
  pen.drawImage(game.canvas, 0, 0);
  const view = new DataView(pen.getImageData(0, 0, width, height).data.buffer);
  const colourAt = (index) => `#${(view.getUint32(4 * index) >>> 8).toString(16).padStart(6, "0")}`;
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => colourAt(y * width + x)),
  );
};

/** The bot and the looks of one of our games. */
window.loadGame = async (name) => {
  const { bots } = await import("../../games/bots.js");
  const { views, assets, layers } = await import(`../../../games/${name}/views.ts`);
  return { bot: bots[name], looks: { views, assets, layers } };
};
