import { group, shape, text, type Views } from "escapement/browser";
import { COLOURS, POINTS_TO_WIN, SCREEN, type Duel } from "./game.ts";

const TINTS = [0x5ad1e6, 0xff6b8b, 0xffc857, 0x8be28b];

const scoreOf = (scores: readonly number[], seat: number): string =>
  scores[seat] < 0 ? "" : `${COLOURS[seat]} ${"●".repeat(scores[seat]).padEnd(POINTS_TO_WIN, "○")}`;

export const views: Views<Duel> = {
  wall: shape({ fill: 0x232b44, corner: 4 }),
  blast: shape(({ seat }) => ({ radius: 16, stroke: TINTS[seat], strokeWidth: 3 })),
  shot: shape(({ seat }) => ({ fill: TINTS[seat] })),
  ship: group([
    shape(({ seat }) => ({ fill: 0x10131c, stroke: TINTS[seat], strokeWidth: 4 })),
    shape(({ seat }) => ({ points: [24, 0, -4, -9, -4, 9], fill: TINTS[seat] })),
  ]),
  banner: text(({ winner, left }) => (left > 0 ? `${COLOURS[winner]} wins` : ""), {
    x: SCREEN.width / 2,
    y: 150,
    fontSize: 64,
    fontWeight: "800",
    layer: "hud",
  }),
  match: group(
    TINTS.map((fill, seat) =>
      text<{ scores: readonly number[] }>(({ scores }) => scoreOf(scores, seat), {
        x: 120 + 220 * seat,
        y: 20,
        fontSize: 18,
        fill,
      }),
    ),
    { layer: "hud" },
  ),
};
