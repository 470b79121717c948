// A way through a maze of 256 by 256 cells, beside PathFinding.js.
import { findPath, pathGrid } from "escapement";
import PF from "pathfinding";
import { spreadOf } from "./report.js";

const SIDE = 256;
const END = SIDE - 2;

/** Depth first, with a few more walls opened so that there are several ways. 1 is a wall. */
function makeMaze() {
  const walls = Array.from({ length: SIDE }, () => Array(SIDE).fill(1));
  let seed = 18;
  const below = (count) => (seed = (seed * 48_271) % 0x7fffffff) % count;
  const trail = [[0, 0]];
  walls[0][0] = 0;
  while (trail.length > 0) {
    const [x, y] = trail.at(-1);
    const ways = [
      [2, 0],
      [0, 2],
      [-2, 0],
      [0, -2],
    ].filter(([dx, dy]) => walls[y + dy]?.[x + dx] === 1);
    if (ways.length === 0) {
      trail.pop();
      continue;
    }
    const [dx, dy] = ways[below(ways.length)];
    walls[y + dy / 2][x + dx / 2] = walls[y + dy][x + dx] = 0;
    trail.push([x + dx, y + dy]);
  }
  for (let i = 0; i < 1000; i++) walls[below(SIDE)][below(SIDE)] = 0;
  return walls;
}

const walls = makeMaze();
const ours = pathGrid(walls.map((row) => row.map((isWall) => (isWall ? Infinity : 1))));
const theirs = new PF.Grid(walls);
const lengthOf = (points) =>
  points
    .slice(1)
    .reduce((sum, [x, y], i) => sum + Math.abs(x - points[i][0]) + Math.abs(y - points[i][1]), 0);

function timed(search) {
  const started = performance.now();
  return [search(), performance.now() - started];
}

const times = [[], []];
for (let round = 0; round < 40; round++) {
  // Each of its searches needs a fresh copy of the grid, which is left out of its time.
  const copy = theirs.clone();
  const [path, ourTime] = timed(() => findPath(ours, { x: 0, y: 0 }, { x: END, y: END }));
  const [theirPath, theirTime] = timed(() => new PF.AStarFinder().findPath(0, 0, END, END, copy));
  if (lengthOf([[0, 0], ...path.map(({ x, y }) => [x - 0.5, y - 0.5])]) !== lengthOf(theirPath)) {
    throw new Error("The two paths differ in length.");
  }
  if (round >= 10) [ourTime, theirTime].forEach((time, i) => times[i].push(time));
}
const [our, their] = times.map((each) => spreadOf(each).median);
console.log(
  JSON.stringify([
    ["a maze of 256 by 256: Escapement, ms", our],
    ["a maze of 256 by 256: PathFinding.js, ms", their],
    ["a maze of 256 by 256: ratio", our / their, { atMost: 1 }],
  ]),
);
