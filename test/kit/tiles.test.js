import { findTiles } from "escapement";
import { expect, test } from "vitest";

const cell = { width: 10, height: 20 };

test("a run of cells is one tile, placed by its middle", () => {
  const rows = ["o", " ### #"];
  expect(findTiles(rows, /#+/, cell)).toEqual([
    { x: 25, y: 30, width: 30, height: 20, text: "###", row: 1 },
    { x: 55, y: 30, width: 10, height: 20, text: "#", row: 1 },
  ]);
  expect(findTiles(rows, /#/g, cell).map(({ x }) => x)).toEqual([15, 25, 35, 55]);
  expect(findTiles(rows, /#*/, cell)).toHaveLength(2);
});

test("a character beyond 16 bits takes one cell", () => {
  expect(findTiles(["🌲🌲o"], /o/, cell)[0].x).toBe(25);
});

test.each([
  [["#\n#", /#/, cell], /array of strings.*split/],
  [[["#"], "#", cell], /RegExp, but received "#"/],
  [[["#"], /#/, { width: 10 }], /cell's height/],
])("bad arguments are refused (%#)", (args, message) => {
  expect(() => findTiles(...args)).toThrow(message);
});
