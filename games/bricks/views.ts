import { group, shape, text, type Views } from "escapement/browser";
import { CEILING, WIDTH, type Bricks } from "./game.ts";

const COLOURS = [0xff6b8b, 0xff9a5c, 0xffc857, 0x8be28b, 0x5ad1e6, 0xa58bff];
const HEADLINE = { title: "BRICKS", serve: "", play: "", over: "GAME OVER" };
const PROMPT = {
  title: "Press Space or tap to start",
  serve: "Press Space or tap to serve",
  play: "",
  over: "Press Space or tap to play again",
};
const line = { y: CEILING / 2, fontSize: 20 };

export const views: Views<Bricks> = {
  paddle: shape({ fill: 0xe8ecf4, corner: 8 }),
  ball: shape({ fill: 0xffc857 }),
  brick: shape(({ row, hits }) => ({
    fill: COLOURS[row % COLOURS.length],
    corner: 4,
    ...(hits > 1 && { stroke: 0xffffff, strokeWidth: 2 * hits - 1 }),
  })),
  board: group(
    [
      shape({ points: [0, 0, WIDTH, 0, WIDTH, CEILING, 0, CEILING], fill: 0x1b2132 }),
      text((board) => `Score ${board.score}`, { ...line, x: 24, anchor: { x: 0, y: 0.5 } }),
      text((board) => `Level ${board.level}`, { ...line, x: WIDTH / 2 }),
      text((board) => "●".repeat(board.lives), {
        ...line,
        x: WIDTH - 24,
        anchor: { x: 1, y: 0.5 },
        fill: 0xffc857,
      }),
      text((board) => HEADLINE[board.phase], {
        x: WIDTH / 2,
        y: 350,
        fontSize: 64,
        fontWeight: "800",
      }),
      text((board) => PROMPT[board.phase], { x: WIDTH / 2, y: 410, fill: 0xa3adc2 }),
    ],
    { layer: "hud" },
  ),
};
