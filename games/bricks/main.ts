import { createStore } from "escapement";
import { createSaveSlot, startGame } from "escapement/browser";
import { addTimeBar } from "escapement/devtools";
import { keepSaved } from "../shared/keep-saved.ts";
import { element, expose, swapIn } from "../shared/tools.ts";
import { HEIGHT, WIDTH, game, type Bricks } from "./game.ts";
import { views } from "./views.ts";

const store = createStore<Bricks>(game);
keepSaved(createSaveSlot(store, "bricks"));

const running = startGame(store, {
  views,
  container: element("game"),
  width: WIDTH,
  height: HEIGHT,
  input: {
    serve: ["Space", "Pointer", "GamepadA"],
    move: ["-ArrowLeft", "ArrowRight", "-KeyA", "KeyD", "LeftStickX"],
    point: "PointerX",
  },
});
addTimeBar(running);
expose(running);
import.meta.hot?.accept(["./game.ts", "./views.ts"], (edited) => swapIn(running, edited));
