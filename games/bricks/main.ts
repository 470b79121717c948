import { createStore } from "escapement";
import { startGame } from "escapement/browser";
import { expose } from "../shared/expose.ts";
import { HEIGHT, WIDTH, game, type Bricks } from "./game.ts";
import { views } from "./views.ts";

const running = startGame(createStore<Bricks>(game), {
  views,
  container: document.querySelector<HTMLElement>("#game")!,
  width: WIDTH,
  height: HEIGHT,
  input: {
    serve: ["Space", "Pointer", "GamepadA"],
    move: ["-ArrowLeft", "ArrowRight", "-KeyA", "KeyD", "LeftStickX"],
    point: "PointerX",
  },
});
expose(running);
