import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openWith } from "./support/files.js";
import { usePages } from "./support/pages.js";

const open = usePages();
const sized = (width, height) => ({ viewport: { width, height } });

test("a panel keeps its corners, a backdrop repeats under the camera, and a group offsets its parts", async () => {
  const page = await openWith(
    open,
    { "box.png": ["rgr", "gbg", "rgr"], "sky.png": ["wm"] },
    sized(8, 4),
  );
  const rows = await page.evaluate(async () => {
    await play({
      width: 8,
      height: 4,
      pixelArt: true,
      assets: { box: "box.png", sky: "sky.png" },
      views: {
        sky: repeating("sky", { along: "x" }),
        box: group([{ view: panel("box", { border: 1 }), x: 1 }], { layer: "hud" }),
      },
      entities: {
        camera: { type: "camera", x: -1001, y: 2 },
        sky: { type: "sky" },
        box: { type: "box", x: 2.5, y: 2.5, width: 5, height: 3 },
      },
    });
    return letters();
  });
  expect(rows).toEqual(["mwmwmwmw", ".rgggr..", ".gbbbg..", ".rgggr.."]);
});

test("a layer's filters change its sprites, and no other layer's", async () => {
  const page = await openWith(open, { "dot.png": ["r"] }, sized(2, 1));
  const rows = await page.evaluate(async () => {
    const toBlue = new ColorMatrixFilter();
    toBlue.matrix = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0];
    await play({
      width: 2,
      height: 1,
      pixelArt: true,
      assets: { dot: "dot.png" },
      layers: { world: { filters: [toBlue] }, hud: { parallax: 0 } },
      views: { a: sprite("dot", { anchor: 0 }), b: sprite("dot", { anchor: 0, layer: "hud" }) },
      entities: {
        camera: { type: "camera", x: 501, y: 0.5 },
        a: { type: "a", x: 500, y: 0 },
        b: { type: "b", x: 1, y: 0 },
      },
    });
    return letters();
  });
  expect(rows).toEqual(["br"]);
});

test("bitmap text takes its font by its key", async () => {
  const font = `info face="Blocks" size=2
common lineHeight=2 base=2 scaleW=4 scaleH=2 pages=1
page id=0 file="blocks.png"
chars count=2
char id=48 x=0 y=0 width=2 height=2 xoffset=0 yoffset=0 xadvance=2 page=0
char id=49 x=2 y=0 width=2 height=2 xoffset=0 yoffset=0 xadvance=2 page=0`;
  const page = await openWith(
    open,
    { "blocks.fnt": font, "blocks.png": ["rrgg", "rrgg"] },
    sized(6, 2),
  );
  const rows = await page.evaluate(async () => {
    const views = { score: bitmapText(({ n }) => n, { fontFamily: "digits", anchor: 0 }) };
    await play({
      width: 6,
      height: 2,
      pixelArt: true,
      assets: { digits: "blocks.fnt" },
      views,
      entities: { score: { type: "score", n: 101 } },
    });
    return letters();
  });
  expect(rows).toEqual(["ggrrgg", "ggrrgg"]);
});

test("a font file is known by its key", async () => {
  const places = [
    "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf",
    "/System/Library/Fonts/Monaco.ttf",
    "C:/Windows/Fonts/cour.ttf",
  ];
  const page = await openWith(open, {});
  await page.route("**/face-1.ttf", (route) =>
    route.fulfill({ body: readFileSync(places.find(existsSync)) }),
  );
  const widths = await page.evaluate(async () => {
    await play({ assets: { heading: "face-1.ttf" } });
    const pen = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), {
      font: "20px heading, serif",
    });
    return ["i", "W"].map((letter) => pen.measureText(letter).width);
  });
  expect(widths[0]).toBe(widths[1]);
});

test("a scene waits for its own assets behind a bar, fades, and frees those of the last", async () => {
  const page = await openWith(open, { "day.png": ["r"], "night.png": ["b"] }, sized(2, 1));
  const seen = await page.evaluate(async () => {
    const sky = (picture) => () => [{ type: "sky", x: 0, y: 0, picture }];
    await play({
      width: 2,
      height: 1,
      pixelArt: true,
      sceneAssets: { day: { day: "day.png" }, night: { night: "night.png" } },
      systems: [sceneSystem({ day: sky("day"), night: sky("night") })],
      entities: { scene: { type: "scene", name: "day" } },
      views: {
        sky: sprite(({ picture }) => picture, { anchor: 0 }),
        scene: fade({ color: "lime" }),
      },
    });
    const timeline = createTimeline(store);
    const isHeld = (name) => Assets.cache.has(`${name}.png`);
    async function loaded() {
      const wasLoading = document.querySelector("progress") !== null;
      while (document.querySelector("progress")) await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      return [wasLoading, letters()[0], isHeld("day"), isHeld("night")];
    }
    const seen = [await loaded()];
    switchScene(store, "night", { fade: 0.1 });
    frame(100);
    seen.push(await loaded(), letters(100)[0]);
    timeline.seek(0);
    frame(0);
    return [...seen, await loaded()];
  });
  expect(seen).toEqual([
    [false, "r.", true, false],
    [true, "gg", false, true],
    "b.",
    [true, "r.", true, false],
  ]);
});

test("a load while a scene's assets are on their way, or after they have failed, brings the picture back", async () => {
  const page = await openWith(
    open,
    { "day.png": ["r"], "night.png": ["b"], "void.bmp": "" },
    sized(1, 1),
  );
  const seen = await page.evaluate(async () => {
    const sky = (picture) => () => [{ type: "sky", x: 0, y: 0, picture }];
    const errors = [];
    await play({
      width: 1,
      height: 1,
      onError: (error) => errors.push(error.message),
      sceneAssets: {
        day: { day: "day.png" },
        night: { night: "night.png" },
        void: { void: "void.bmp" },
      },
      systems: [sceneSystem({ day: sky("day"), night: sky("night"), void: sky("void") })],
      entities: { scene: { type: "scene", name: "day" } },
      views: { sky: sprite(({ picture }) => picture, { anchor: 0 }) },
    });
    const file = save(store);
    async function settle() {
      frame(0);
      do await new Promise(requestAnimationFrame);
      while (document.querySelector("progress"));
    }
    store.notify("scene", "night");
    frame(100);
    load(store, file);
    await settle();
    const seen = [letters()[0], game.loop.paused];
    store.notify("scene", "void");
    frame(100);
    await settle();
    load(store, file);
    await settle();
    return [...seen, letters()[0], game.loop.paused, errors];
  });
  expect(seen).toEqual(["r", false, "r", true, [expect.stringContaining('"void.bmp"')]]);
});

test("a game goes full screen, and comes back", async () => {
  const page = await openWith(open, {});
  await page.evaluate(async () => {
    await play({});
  });
  await page.mouse.click(9, 9);
  expect(
    await page.evaluate(async () => [await game.fullScreen(), await game.fullScreen()]),
  ).toEqual([true, false]);
});
