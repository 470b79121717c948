import { expect, test } from "vitest";
import { coloursAt, usePages } from "./support/pages.js";

const open = usePages();
const harness = () => open("test/browser/harness.html");

test("through a seeded game, ready views give the picture of views that are never culled or pooled", async () => {
  const page = await harness();
  const { culled, differing, lit } = await page.evaluate(async () => {
    const assets = {
      bar: () => new Graphics().rect(0, 0, 60, 16).fill(0xffffff).rect(0, 0, 9, 9).fill(0xff0000),
      slab: () => new Graphics().rect(0, 0, 300, 30).fill(0x8080ff),
    };
    const ready = {
      plain: sprite("bar", { anchor: { x: 0, y: 1 } }),
      glowing: sprite((e) => (e.isLong ? "slab" : "bar"), { blendMode: "add" }),
      box: shape({ width: 40, height: 30 }),
      far: sprite("slab", { layer: "far" }),
    };
    const own = Object.entries(ready).map(([type, view]) => [
      type,
      { ...view, create: (...all) => view.create(...all) },
    ]);
    const pick = (api, list) => list[Math.floor(api.random() * list.length)];
    const place = (api) => ({ x: api.random() * 2400 - 800, y: api.random() * 1800 - 600 });
    function update(state, _, api) {
      for (let i = 0; i < (api.tick === 0 ? 300 : 6); i++) {
        api.notify("add", { type: pick(api, Object.keys(ready)), ...place(api) });
      }
      const things = api.query().filter(({ type }) => type !== "camera");
      for (let i = 0; i < 40 && things.length > 0; i++) {
        const change = pick(api, [
          place(api),
          { rotation: api.random() * 6 },
          { scale: api.random() * 3, scaleX: -1 },
          { tint: pick(api, [0x00ff00, "orange"]), alpha: 0.5 },
          { z: Math.floor(api.random() * 3) },
          { visible: api.random() < 0.5 },
          { isLong: api.random() < 0.5 },
        ]);
        Object.assign(pick(api, things), change);
        if (i < 6) api.notify("remove", pick(api, things).id);
      }
      if (api.tick % 3 === 2) {
        Object.assign(state.camera, place(api), {
          zoom: 0.7 + api.random(),
          rotation: api.random(),
        });
      }
    }
    async function film(views) {
      const { game, frame } = await play({
        assets,
        views,
        antialias: false,
        layers: { far: { parallax: 0.5 }, world: {} },
        entities: { camera: { type: "camera", x: 400, y: 300 } },
        systems: [{ update }],
      });
      const pen = new OffscreenCanvas(200, 150).getContext("2d", { willReadFrequently: true });
      const shots = Array.from({ length: 30 }, () => {
        const stats = frame(60);
        pen.drawImage(game.canvas, 0, 0, 200, 150);
        return { ...stats, pixels: pen.getImageData(0, 0, 200, 150).data };
      });
      game.destroy();
      return shots;
    }
    const [ours, theirs] = [await film(ready), await film(Object.fromEntries(own))];
    const counts = ({ made, updated, destroyed }) => [made, updated, destroyed].join();
    const differs = (shot, i) =>
      counts(shot) !== counts(theirs[i]) ||
      shot.pixels.filter((value, at) => Math.abs(value - theirs[i].pixels[at]) > 3).length > 12;
    return {
      culled: [ours.at(-1).culled > 100, theirs.at(-1).culled],
      differing: ours.flatMap((shot, i) => (differs(shot, i) ? [i] : [])),
      lit: ours.filter(({ pixels }) => pixels.some((value, at) => at % 4 < 3 && value > 0)).length,
    };
  });
  expect({ culled, differing }).toEqual({ culled: [true, 0], differing: [] });
  expect(lit).toBeGreaterThan(25);
});

test("a sprite comes into view with the camera, and is found where it is drawn", async () => {
  const page = await harness();
  const seen = await page.evaluate(async () => {
    const { first } = await play({
      assets: { tile: () => new Graphics().rect(0, 0, 40, 40).fill(0xff0000) },
      views: { tile: sprite("tile") },
      types: { camera: { pan: (camera) => teleport(camera, { x: 5000, y: 300 }) } },
      entities: {
        camera: { type: "camera", x: 400, y: 300, zoom: 2 },
        far: { type: "tile", x: 5100, y: 300 },
      },
    });
    store.notify("pan");
    const { culled, updated } = frame();
    const at = (x) => game.entityAt({ x, y: 300 }) ?? null;
    return [first.culled, culled, updated, at(635), at(645)];
  });
  expect(seen).toEqual([1, 0, 0, "far", null]);
  expect(await coloursAt(page, [635, 300], [645, 300])).toEqual(["#ff0000", "#000000"]);
});
