import { expect, test } from "vitest";
import { openWith } from "./support/files.js";
import { usePages } from "./support/pages.js";

const open = usePages();
const box = (x, w = 4, h = 4) => ({ x, y: 0, w, h });
const STRIP = Array(4).fill("rrrrggggbbbb");

test.each([true, false])("a frame never shows its neighbour (pixelArt: %s)", async (pixelArt) => {
  const page = await openWith(open, { "strip.png": STRIP }, { viewport: { width: 32, height: 8 } });
  const rows = await page.evaluate(async (pixelArt) => {
    const tile = (i) => [`t${i}`, { type: "tile", x: 8 * i - 0.3, y: 4, scale: 2, frame: 1 }];
    const views = { tile: sprite("strip", { sheet: gridSheet({ width: 4, columns: 3 }) }) };
    await play({
      width: 32,
      height: 8,
      pixelArt,
      assets: { strip: "strip.png" },
      views,
      entities: Object.fromEntries([0, 1, 2, 3, 4].map(tile)),
    });
    return letters();
  }, pixelArt);
  expect(rows).toEqual(Array(8).fill("g".repeat(32)));
});

test("a sheet on a picture named @2x shows one frame, at half its size", async () => {
  const page = await openWith(
    open,
    { "strip@2x.png": STRIP },
    { viewport: { width: 4, height: 2 } },
  );
  const rows = await page.evaluate(async () => {
    const views = {
      hero: sprite("strip", { sheet: gridSheet({ width: 4, columns: 3 }), anchor: 0 }),
    };
    await play({
      width: 4,
      height: 2,
      assets: { strip: "strip@2x.png" },
      views,
      entities: { hero: { type: "hero", x: 0, y: 0, frame: 1 } },
    });
    return letters();
  });
  expect(rows).toEqual(["gg..", "gg.."]);
});

test("both files of a multipack load, and each frame comes from its page, about its pivot", async () => {
  const pack = (image, other, name, pivot) => ({
    frames: { [name]: { frame: box(0, 2, 2), pivot } },
    meta: { image, scale: 1, related_multi_packs: [other] },
  });
  const packs = [
    pack("a.png", "b.json", "run_0", { x: 0, y: 0 }),
    pack("b.png", "a.json", "run_1", { x: 1, y: 0 }),
  ];
  const files = {
    "a.json": packs[0],
    "b.json": packs[1],
    "a.png": ["rr", "rr"],
    "b.png": ["bb", "bb"],
  };
  const page = await openWith(open, files, { viewport: { width: 6, height: 2 } });
  const seen = await page.evaluate(async (packs) => {
    let linked;
    const probe = {
      create: (_, { asset }) => (
        (linked = asset("a").linkedSheets[0] === asset("b")),
        new Container()
      ),
    };
    await play({
      width: 6,
      height: 2,
      assets: { a: "a.json", b: "b.json" },
      views: { probe, hero: sprite(["a", "b"], { sheet: readSheet(packs), anchor: "pivot" }) },
      entities: {
        probe: { type: "probe" },
        one: { type: "hero", x: 3, y: 0 },
        two: { type: "hero", x: 3, y: 0, frame: 1 },
      },
    });
    return [letters()[0], linked];
  }, packs);
  expect(seen).toEqual([".bbrr.", true]);
});

test("pixel art takes a whole number of pixels, and what the camera follows stands still", async () => {
  const page = await openWith(
    open,
    { "dot.png": ["rgb"] },
    { viewport: { width: 50, height: 40 }, deviceScaleFactor: 1.5 },
  );
  const { shots, width } = await page.evaluate(async () => {
    const walk = { update: (each) => (each.x += 0.37) };
    await play({
      width: 21,
      height: 9,
      pixelArt: true,
      assets: { dot: "dot.png" },
      views: { hero: sprite("dot") },
      types: { hero: walk, camera: walk },
      entities: { hero: { type: "hero", x: 0, y: 0 }, camera: { type: "camera", x: 0, y: 0 } },
    });
    const shots = Array.from({ length: 40 }, () =>
      letters(35)
        .filter((row) => /[^.]/.test(row))
        .join(),
    );
    return { shots: [...new Set(shots)], width: game.canvas.getBoundingClientRect().width };
  });
  const row = `${".".repeat(27)}rrrgggbbb${".".repeat(27)}`;
  expect([shots, width]).toEqual([[[row, row, row].join()], 42]);
});

test("after a seek or a load, a view that is made once shows the state that is there", async () => {
  const page = await openWith(open, {});
  const seen = await page.evaluate(async () => {
    const backdrop = (fill) => () => [{ id: "backdrop", type: "backdrop", fill }];
    await play({
      systems: [sceneSystem({ day: backdrop("red"), night: backdrop("blue") })],
      types: {
        backdrop: {
          update: (each) => (each.age = (each.age ?? 0) + 1),
          repaint: (each) => (each.fill = "lime"),
        },
      },
      entities: { scene: { type: "scene", name: "day" } },
      views: { backdrop: graphics((pen, { fill }) => pen.rect(0, 0, 800, 600).fill(fill)) },
    });
    const timeline = createTimeline(store);
    const colour = (milliseconds) => letters(milliseconds)[9][9];
    frame(300);
    const file = save(store);
    store.notify("scene", "night");
    const seen = [colour(100)];
    timeline.seek(3);
    seen.push(colour());
    timeline.seek(2);
    seen.push(frame(0).made);
    store.notify("repaint");
    frame(200);
    timeline.seek(3);
    seen.push(colour());
    load(store, file);
    return [...seen, colour()];
  });
  expect(seen).toEqual(["b", "r", 0, "g", "r"]);
});

test("after a seek, a game's own view has no trace of what came later", async () => {
  const page = await openWith(open, {});
  const seen = await page.evaluate(async () => {
    const create = () => new Graphics().rect(0, 0, 800, 600).fill("white");
    await play({
      types: { hero: { hit: (hero) => (hero.isHurt = true) } },
      entities: { hero: { type: "hero", isHurt: false } },
      views: { hero: { create, update: (pen, { isHurt }) => isHurt && (pen.tint = "red") } },
    });
    const timeline = createTimeline(store);
    frame(100);
    store.notify("hit");
    const seen = [letters(100)[9][9]];
    for (const tick of [1, 2, 0]) {
      timeline.seek(tick);
      seen.push(letters()[9][9]);
    }
    return seen;
  });
  expect(seen).toEqual(["r", "w", "r", "w"]);
});

test("text under a zoom is as sharp as large text, and takes a font that comes late", async () => {
  const page = await openWith(open, {}, { viewport: { width: 200, height: 100 } });
  const { blur, changed } = await page.evaluate(async () => {
    async function start(zoom, style) {
      window.game?.destroy();
      const entities = {
        label: { type: "label", x: 0, y: 0 },
        camera: { type: "camera", x: 0, y: 0, zoom },
      };
      await play({
        width: 200,
        height: 100,
        entities,
        views: { label: group([text("Hill", style)]) },
      });
    }
    const grey = () => letters().join("").split("?").length;
    await start(4, { fontSize: 16 });
    const zoomed = grey();
    await start(1, { fontSize: 64 });
    const blur = zoomed / grey();
    await start(1, { fontSize: 40, fontFamily: ["Late", "sans-serif"] });
    const before = letters().join();
    const sources = ["DejaVu Sans Mono", "Menlo", "Courier New"].map((name) => `local("${name}")`);
    document.fonts.add(await new FontFace("Late", sources.join()).load());
    const late = letters().join();
    await start(1, { fontSize: 40, fontFamily: ["Late", "sans-serif"] });
    return { blur, changed: [late !== before, late === letters().join()] };
  });
  expect(blur).toBeLessThan(2);
  expect(changed).toEqual([true, true]);
});

test("with a border, and in full screen, the pointer is exact and the canvas has a pixel for each", async () => {
  const page = await openWith(open, {}, { viewport: { width: 800, height: 600 } });
  await page.evaluate(async () => {
    const container = document.body.appendChild(document.createElement("div"));
    container.style.cssText = "position:absolute;left:0;top:0;width:240px;height:140px";
    await play({ container, width: 100, height: 50 });
    addEventListener("click", () => game.canvas.requestFullscreen());
    game.canvas.style.border = "20px solid red";
  });
  const look = (x, y) => () =>
    page.evaluate(([x, y]) => (frame(), [game.canvas.width, game.toWorld({ x, y })]), [x, y]);
  await expect.poll(look(70, 40)).toEqual([200, { x: 25, y: 10 }]);
  await page.evaluate(() => (game.canvas.style.border = ""));
  await page.mouse.click(50, 50);
  await expect.poll(look(200, 180)).toEqual([800, { x: 25, y: 10 }]);
});
