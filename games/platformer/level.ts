import { findTiles } from "escapement";

export const TILE = 45;

// # ground, / and \ slopes, = ledge, L lift, X crate, o coin, ^ spikes, e walker, C checkpoint, G goal, @ start
const ROWS = [
  "#                                                                                              #",
  "#                                                                                              #",
  "#                                                                                              #",
  "#                                                                               ooo            #",
  "#                                                                               ===            #",
  "#           ooo                     ooo                                                        #",
  "#           ===                     ===                        ooo                      oo     #",
  "#                oo              o             oo        o     ===   oo                        #",
  "#      oo  ===           o      ===                    /####\\                          X       #",
  "#  @   /##\\              ^   C           e  o       C /######\\   e        X     LL     X   o G #",
  "##################  ###########################  ####################  #########################",
  "##################  ###########################  ####################  #########################",
];

export const WORLD = { width: ROWS[0].length * TILE, height: ROWS.length * TILE };

export type Cell = Record<"x" | "y" | "width" | "height", number>;

/** The box of each match of a pattern in the rows. */
export const find = (pattern: RegExp): Cell[] =>
  findTiles(ROWS, pattern, { width: TILE, height: TILE }).map(({ x, y, width, height }) => ({
    x,
    y,
    width,
    height,
  }));
