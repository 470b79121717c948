import { cameraSystem, gridSheet, readSheet, tween, tweens } from "escapement";
import { expect, test } from "vitest";
import { stage } from "../support/kit.js";

const frame = { x: 0, y: 0, w: 8, h: 8 };
const namesIn = (sheet, animation) =>
  sheet.animations.get(animation).frames.map((index) => sheet.frames[index].filename);

test("frames that are named by numbers keep the file's order", () => {
  const names = Array.from({ length: 12 }, (_, i) => String(i).padStart(2, "0"));
  const frames = Object.fromEntries([...names, "shadow"].map((name) => [name, { frame }]));
  const sheet = readSheet({ frames, meta: { frameTags: [{ name: "run", from: 0, to: 3 }] } });
  expect([namesIn(sheet, "run"), sheet.frames[12].filename]).toEqual([names.slice(0, 4), "shadow"]);
});

test("a multipack is one file of textures, or a list of files", () => {
  const page = (...names) => ({ frames: names.map((filename) => ({ filename, frame })) });
  const pages = [page("run_0", "run_2"), page("run_1")];
  const listing = [
    { ...pages[0], animations: { run: ["run_0", "run_2"] } },
    { ...pages[1], animations: { run: ["run_1"] } },
  ];
  for (const sheet of [{ textures: pages }, pages, listing].map(readSheet)) {
    expect([namesIn(sheet, "run"), sheet.frames.map(({ page }) => page)]).toEqual([
      ["run_0", "run_1", "run_2"],
      [0, 0, 1],
    ]);
  }
  expect(() => readSheet([pages[0], { frames: [{}] }])).toThrow(/damaged at "1.frames.0"/);
});

test("pivots come from TexturePacker's frames and from Aseprite's slices", () => {
  const pivot = { x: 0.25, y: 1 };
  const slices = [{ keys: [{ frame: 0, bounds: { x: 1, y: 4 }, pivot: { x: 1, y: 4 } }] }];
  for (const json of [
    { frames: [{ frame, pivot }] },
    { frames: [{ frame, anchor: pivot }] },
    { frames: [{ frame }], meta: { slices } },
  ]) {
    expect(readSheet(json).frames[0].pivot).toEqual(pivot);
  }
});

test("a grid has its frames row by row, and animations as lists or spans", () => {
  const options = { width: 8, height: 4, columns: 3, rows: 2, margin: 1, spacing: 2 };
  const sheet = gridSheet({ ...options, animations: { back: { from: 4, to: 2 }, blink: [0, 5] } });
  expect(sheet.frames[4].frame).toEqual({ x: 11, y: 7, w: 8, h: 4 });
  expect([namesIn(sheet, "back"), namesIn(sheet, "blink")]).toEqual([
    ["4", "3", "2"],
    ["0", "5"],
  ]);
  expect(() => gridSheet({ ...options, animations: { run: [6] } })).toThrow(
    /"run" must have frames from 0 to 5/,
  );
});

test("a tween of tint mixes each channel, and never leaves its range", () => {
  const { edit, run, get } = stage(tweens, { a: { tint: 0xff0000 }, b: { tint: 0xff0000 } });
  edit("a", (a) => tween(a, { to: { tint: 0x0000ff }, duration: 1 }));
  edit("b", (b) => tween(b, { to: { tint: 0x0000ff }, duration: 1, ease: "inBack" }));
  run(1, 0.5);
  expect([get("a").tint, get("b").tint]).toEqual([0x800080, 0xff0000]);
});

test("a turned camera keeps its corners inside its bounds", () => {
  const camera = {
    type: "camera",
    x: 0,
    y: 0,
    zoom: 2,
    rotation: Math.PI / 2,
    bounds: { width: 900, height: 900 },
  };
  const { run, get } = stage(
    {},
    { camera },
    { systems: [cameraSystem({ width: 400, height: 200 })] },
  );
  run();
  expect(get("camera")).toMatchObject({ x: expect.closeTo(50), y: expect.closeTo(100) });
});
