import fc from "fast-check";
import { evade, face, findPath, followPath, motion, pathGrid, pursue } from "escapement";
import { createMap, mapGrid } from "escapement/maps";
import { expect, test } from "vitest";
import { stage } from "../support/kit.js";

const SIDE = 7;

/** The cost of one step, by the rule. */
function stepCost(costs, x, y, dx, dy) {
  const at = (column, row) => costs[row]?.[column] ?? Infinity;
  if (dx === 0 || dy === 0) return at(x + dx, y + dy);
  return at(x + dx, y) + at(x, y + dy) === Infinity ? Infinity : Math.SQRT2 * at(x + dx, y + dy);
}

function cheapest(costs, diagonals) {
  const best = costs.map((row) => row.map(() => Infinity));
  const steps = [-1, 0, 1]
    .flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy]))
    .filter(([dx, dy]) => diagonals || dx * dy === 0);
  best[0][0] = 0;
  for (let i = 0; i < 30 * SIDE * SIDE; i++) {
    const [x, y] = [i % SIDE, Math.floor(i / SIDE) % SIDE];
    for (const [dx, dy] of steps) {
      const total = best[y][x] + stepCost(costs, x, y, dx, dy);
      if (total < best[y + dy]?.[x + dx]) best[y + dy][x + dx] = total;
    }
  }
  return best[SIDE - 1][SIDE - 1];
}

test("a path is the cheapest that there is, and cuts no corner", () => {
  const exactly = { minLength: SIDE, maxLength: SIDE };
  const grids = fc.array(fc.array(fc.constantFrom(1, 1, 1, 2.5, 6, Infinity), exactly), exactly);
  let found = 0;
  const property = fc.property(grids, fc.boolean(), (costs, diagonals) => {
    const path = findPath(pathGrid(costs, 10), { x: 1, y: 9 }, { x: 65, y: 65 }, { diagonals });
    let [x, y, total] = [0, 0, path ? 0 : Infinity];
    for (const turn of path ?? []) {
      const [toX, toY] = [(turn.x - 5) / 10, (turn.y - 5) / 10];
      for (
        const [dx, dy] = [Math.sign(toX - x), Math.sign(toY - y)];
        x !== toX || y !== toY;
        x += dx, y += dy
      ) {
        total += stepCost(costs, x, y, dx, dy);
        if (total === Infinity) throw new Error("It runs into a wall.");
      }
    }
    found += Number(path !== undefined);
    expect(total).toBeCloseTo(cheapest(costs, diagonals), 5);
  });
  fc.assert(property, { seed: 18, numRuns: 200 });
  expect(found).toBeGreaterThan(100);
  expect(findPath(pathGrid([[1]]), { x: 0, y: 0 }, { x: 5, y: 0 })).toBeUndefined();
  expect(() => findPath(pathGrid([[1, 0]]), { x: 0, y: 0 }, { x: 1, y: 0 })).toThrow(
    /cell 1, 0 must be 1 or more/,
  );
});

test("an entity follows a path round a map's wall, at its speed, and stops at the end", () => {
  const map = createMap({
    picture: "tiles",
    tileWidth: 10,
    layers: {
      Walls: [
        [0, 1, 0],
        [0, 0, 0],
      ],
    },
  });
  const level = { x: 100, y: 0 };
  const [from, to] = [
    { x: 105, y: 5 },
    { x: 125, y: 5 },
  ];
  const path = findPath(mapGrid(map, "Walls", { level }), from, to);
  expect(path).toEqual([{ x: 105, y: 15 }, { x: 125, y: 15 }, to]);
  expect(
    findPath(mapGrid(map, "Walls", { level, cost: ({ tile }) => (tile ? 2 : 1) }), from, to),
  ).toEqual([to]);
  const { run, get } = stage([followPath, motion], {
    cat: { ...from, vx: 0, vy: 0, maxSpeed: 20, path },
  });
  expect(run(20)).toEqual([]);
  expect([run(5), get("cat")]).toMatchObject([["#cat:arrived"], { ...to, vx: 0, vy: 0 }]);
});

test("pursuit leads its target, evasion leaves where the threat will be, and facing takes the short way", () => {
  const agent = () => ({ id: "a", x: 0, y: 0, vx: 0, vy: 0, maxSpeed: 10, acceleration: 1e6 });
  const [hunter, prey] = [agent(), agent()];
  pursue(hunter, { x: 100, y: 0, vx: 0, vy: 30 }, 1);
  evade(prey, { x: 100, y: 0, vx: 0, vy: 30 }, 1);
  expect([hunter.vx, hunter.vy, prey.vx, prey.vy]).toEqual(
    [8, 6, -8, -6].map((each) => expect.closeTo(each)),
  );
  const turret = { x: 0, y: 0, rotation: 3 };
  face(turret, { x: -1, y: -1 }, 0.5);
  expect(turret.rotation).toBe(3.5);
  face(turret, { x: -1, y: -1 });
  expect(turret.rotation).toBeCloseTo(1.25 * Math.PI);
});
