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

/** The centre and size of each match of a global pattern in the rows. */
export const find = (pattern: RegExp): Record<"x" | "y" | "width" | "height", number>[] =>
  ROWS.flatMap((row, line) =>
    [...row.matchAll(pattern)].map(({ 0: run, index }) => ({
      x: (index + run.length / 2) * TILE,
      y: (line + 0.5) * TILE,
      width: run.length * TILE,
      height: TILE,
    })),
  );
