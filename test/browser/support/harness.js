// Gives tests the engine as globals, and games whose clock they step by hand.
import * as engine from "escapement";
import * as browser from "escapement/browser";
import * as devtools from "escapement/devtools";
import * as maps from "escapement/maps";
import * as web from "escapement/web";
import { Container, Graphics, Sprite } from "pixi.js";

Object.assign(window, engine, browser, devtools, maps, web, { Container, Graphics, Sprite });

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
