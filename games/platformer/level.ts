import { findTiles } from "escapement";

export const TILE = 45;

// # ground, o coin, ^ spikes, e walker, C checkpoint, G goal, @ start
const ROWS = [
  "#                                                                              #",
  "#                                                                              #",
  "#                                                                              #",
  "#                                                                              #",
  "#                                                                              #",
  "#                                   ooo                                        #",
  "#           ooo                     ###                        ooo             #",
  "#           ###   oo             o             oo        o     ###   oo        #",
  "#      oo                o      ###                    #####                   #",
  "#  @                     ^   C           e  o       C #######    e        o G  #",
  "##################  ###########################  ####################  #########",
  "##################  ###########################  ####################  #########",
];

export const WORLD = { width: ROWS[0].length * TILE, height: ROWS.length * TILE };

/** The box of each match of a pattern in the rows. */
export const find = (pattern: RegExp): Record<"x" | "y" | "width" | "height", number>[] =>
  findTiles(ROWS, pattern, { width: TILE, height: TILE }).map(({ x, y, width, height }) => ({
    x,
    y,
    width,
    height,
  }));
