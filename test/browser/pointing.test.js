import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";

const open = usePages();

/** `page.tick()` runs a tick, and gives the events that it had, with rounded numbers. */
async function scene(camera, pageOptions) {
  const page = await open("test/browser/harness.html", pageOptions);
  await page.evaluate(async (camera) => {
    const types = {
      card: { drag: (card, to) => teleport(card, to) },
      camera: { pan: (eye, to) => teleport(eye, to) },
    };
    const game = {
      types,
      systems: [inputSystem],
      entities: {
        camera: { type: "camera", x: 400, y: 300, ...camera },
        card: { type: "card", x: 400, y: 300, z: 1 },
        disc: { type: "disc", x: 440, y: 300 },
        mist: { type: "mist", x: 400, y: 300, z: 2 },
        button: { type: "button", x: 50, y: 50 },
      },
    };
    await play({
      ...game,
      assets: { card: () => new Graphics().rect(0, 0, 60, 20).fill("white") },
      input: {
        fire: "Pointer",
        zoom: "Wheel",
        x: "ScreenX",
        run: "TouchLeftX",
        jump: "TouchRight",
      },
      touchControls: true,
      views: {
        card: draggable(sprite("card")),
        disc: clickable(shape({ radius: 30 })),
        mist: shape({ radius: 200 }),
        button: group([{ view: clickable(shape({ width: 20, height: 20 })), x: 30 }], {
          layer: "hud",
        }),
      },
    });
    window.recorder = record(store);
    window.copy = createStore({ mode: "batched", ...game });
    window.heard = [];
    const round = (_, value) => (typeof value === "number" ? Math.round(value) : value);
    for (const name of ["pointerEnter", "pointerLeave", "click", "drag", "drop"]) {
      store.on(name, (payload, _, event) =>
        heard.push(`${scopeOf(event).id} ${name} ${JSON.stringify(payload, round) ?? ""}`.trim()),
      );
    }
    frame();
  }, camera);
  page.tick = () => page.evaluate(() => (frame(), heard.splice(0)));
  page.value = (name) => page.evaluate((name) => controls(store.getApi()).value(name), name);
  page.cursor = () => page.evaluate(() => game.canvas.style.cursor);
  return page;
}

test("the topmost entity that asks for it gets the pointer, by its shape, and bindings do not", async () => {
  const page = await scene();
  await page.mouse.move(420, 300);
  expect([await page.tick(), await page.cursor()]).toEqual([["card pointerEnter"], "grab"]);
  await page.mouse.move(467, 327);
  expect([await page.tick(), await page.cursor()]).toEqual([["card pointerLeave"], ""]);
  await page.mouse.move(460, 300);
  await page.mouse.down();
  expect([await page.tick(), await page.cursor(), await page.value("fire")]).toEqual([
    ["disc pointerEnter"],
    "pointer",
    0,
  ]);
  await page.mouse.up();
  expect(await page.tick()).toEqual(['disc click {"x":460,"y":300}']);
  await page.mouse.down();
  await page.mouse.move(80, 50);
  await page.mouse.up();
  expect(await page.tick()).toEqual(["disc pointerLeave", "button pointerEnter"]);
});

test("a drag keeps its grip under a turned, zoomed and moving camera, is no click, and replays", async () => {
  const page = await scene({ zoom: 2, rotation: Math.PI / 2 });
  await page.mouse.move(400, 340);
  await page.mouse.down();
  await page.mouse.move(400, 240);
  expect([await page.tick(), await page.cursor()]).toEqual([
    ["card pointerEnter", 'card drag {"x":450,"y":300}'],
    "grabbing",
  ]);
  await page.evaluate(() => (store.notify("pan", { x: 400, y: 310 }), frame()));
  expect(await page.tick()).toEqual(['card drag {"x":450,"y":310}']);
  await page.mouse.up();
  expect(await page.tick()).toEqual(['card drop {"x":450,"y":310,"beneath":["mist","disc"]}']);
  expect(
    await page.evaluate(() => (replay(copy, recorder.stop()), copy.hash() === store.hash())),
  ).toBe(true);
});

test("a drag ends with its entity, though another takes its id", async () => {
  const page = await scene();
  await page.mouse.move(380, 300);
  await page.mouse.down();
  await page.mouse.move(300, 100);
  await page.tick();
  await page.evaluate(
    () => (
      store.notify("remove", "card"),
      store.notify("add", { id: "card", type: "card", x: 700, y: 500 })
    ),
  );
  await page.tick();
  await page.mouse.move(200, 100);
  await page.mouse.up();
  expect(await page.tick()).toEqual(["card pointerLeave"]);
});

test("a finger enters, clicks and leaves, and sees the controls that are bound", async () => {
  const page = await scene({}, { hasTouch: true });
  await page.touchscreen.tap(80, 50);
  expect(await page.tick()).toEqual([
    "button pointerEnter",
    'button click {"x":80,"y":50}',
    "button pointerLeave",
  ]);
  const rings = page.locator("[data-touch]:visible");
  expect(await rings.evaluateAll((all) => all.map(({ dataset }) => dataset.touch))).toEqual([
    "stick",
    "button",
  ]);
});

test("the wheel's turn lasts one tick, and the screen position ignores the camera", async () => {
  const page = await scene({ x: 9000 });
  await page.mouse.move(200, 300);
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await page.tick(), page.value("zoom"))).toBe(-2);
  await page.tick();
  expect([await page.value("zoom"), await page.value("x")]).toEqual([0, 200]);
  expect(await page.locator("[data-touch]:visible").count()).toBe(0);
});
