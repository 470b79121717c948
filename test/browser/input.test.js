import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";

const open = usePages();

/** `page.tick()` runs one tick, and gives the input events that it processed. */
async function scene(options, pageOptions) {
  const page = await open("test/browser/harness.html", pageOptions);
  await page.evaluate(async (options) => {
    window.heard = [];
    await play({ systems: [inputSystem], ...options });
    store.on("input", ({ player, name, value }) => heard.push(`${player} ${name} ${value}`));
  }, options);
  page.tick = () => page.evaluate(() => (frame(), heard.splice(0)));
  return page;
}
const input = { fire: ["Space", "KeyF"], move: ["-ArrowLeft", "ArrowRight"] };

test("keys become actions and axes, a repeat is no press, and a tap between ticks is kept", async () => {
  const page = await scene({ input });
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowRight", "Space", "f"])
    await page.keyboard.down(key);
  await page.keyboard.up("Space");
  expect(await page.tick()).toEqual(["1 move -1", "1 move 0", "1 fire 1"]);
  await page.keyboard.up("f");
  await page.keyboard.press("Space");
  expect(await page.tick()).toEqual(["1 fire 0", "1 fire 1", "1 fire 0"]);
  expect(await page.tick()).toEqual([]);
});

test("two players share a keyboard", async () => {
  const page = await scene({ players: { ann: { up: "KeyW" }, bo: { up: "ArrowUp" } } });
  for (const key of ["ArrowUp", "w"]) await page.keyboard.down(key);
  expect(await page.tick()).toEqual(["bo up 1", "ann up 1"]);
});

test.each([
  ["the window loses focus", (page) => page.evaluate(() => dispatchEvent(new Event("blur")))],
  ["Cmd is let go", (page) => page.keyboard.press("Meta")],
  ["the game is destroyed", (page) => page.evaluate(() => (game.destroy(), store.update()))],
])("a held key gets a real release when %s", async (_, interrupt) => {
  const page = await scene({ input });
  await page.keyboard.down("Space");
  await interrupt(page);
  expect(await page.tick()).toEqual(["1 fire 1", "1 fire 0"]);
});

test("a key does not stick when the state jumps to one in which it was held", async () => {
  const page = await scene({ input });
  await page.keyboard.down("Space");
  await page.evaluate(() => (frame(), (window.held = store.getState())));
  await page.keyboard.up("Space");
  await page.tick();
  await page.evaluate(() => store.setState(held));
  expect(await page.tick()).toEqual(["1 fire 0"]);
});

test("typing in a form moves nobody, and only bound keys lose their default", async () => {
  const page = await scene({ input });
  await page.evaluate(() => {
    window.prevented = [];
    addEventListener("keydown", (event) => event.defaultPrevented && prevented.push(event.code));
    document.body.appendChild(document.createElement("input")).focus();
  });
  await page.keyboard.type("f f");
  expect([await page.locator("input").inputValue(), await page.tick()]).toEqual(["f f", []]);
  await page.locator("input").blur();
  for (const key of ["ArrowLeft", "ArrowDown", "Control+f"]) await page.keyboard.press(key);
  expect(await page.evaluate(() => prevented)).toEqual(["ArrowLeft"]);
});

test("the pointer maps through a resize, a CSS scale, a dense screen and the camera", async () => {
  const page = await scene(
    {
      input: { x: "PointerX", y: "PointerY", press: "Pointer", other: "MouseRight" },
      entities: { camera: { type: "camera", x: 1000, y: 1000, zoom: 2 } },
    },
    { deviceScaleFactor: 2 },
  );
  await page.setViewportSize({ width: 400, height: 500 });
  await expect.poll(() => page.evaluate(() => (frame(), game.canvas.clientWidth))).toBe(400);
  await page.evaluate(() => (game.canvas.style.transform = "scale(0.5)"));
  // 50 and 25 pixels from the middle are 200 and 100 screen units, and half that in the world.
  await page.mouse.move(250, 275);
  await page.mouse.down();
  await page.mouse.down({ button: "right" });
  expect(await page.tick()).toEqual(["1 x 1100", "1 y 1050", "1 press 1", "1 other 1"]);
});

test("each half of the screen is a stick for a finger", async () => {
  const page = await scene(
    { input: { move: "TouchLeftX", aim: "TouchRightY" } },
    { hasTouch: true },
  );
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...points) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  await touch("touchStart", [100, 300], [700, 300]);
  await touch("touchMove", [122, 300], [700, 200]);
  await expect
    .poll(() => page.evaluate(() => (frame(), heard)))
    .toEqual(["1 move 0.5", "1 aim -1"]);
  await touch("touchEnd");
  await expect
    .poll(() => page.evaluate(() => (frame(), heard.slice(2).sort())))
    .toEqual(["1 aim 0", "1 move 0"]);
});

test("each player gets a gamepad with a dead zone, and keeps it when another leaves", async () => {
  const bindings = { fire: "GamepadA", move: "LeftStickX" };
  const page = await scene({ players: { 1: bindings, 2: bindings } });
  const connect = (...pads) =>
    page.evaluate((pads) => {
      const make = (pad, index) =>
        pad && { index, connected: true, buttons: [{ pressed: pad.a }], axes: [pad.x, 0] };
      navigator.getGamepads = () => pads.map(make);
    }, pads);
  await connect({ a: true, x: 0.1 }, { a: false, x: -0.6 });
  expect(await page.tick()).toEqual(["1 fire 1", "2 move -0.5"]);
  await connect(null, { a: false, x: -0.6 });
  expect(await page.tick()).toEqual(["1 fire 0"]);
});

test("a misspelt key, and a store that ignores input, are refused", async () => {
  await expect(scene({ input: { fire: "space" } })).rejects.toThrow(
    /"fire" needs a known input.*"space"/,
  );
  await expect(scene({ input, systems: [] })).rejects.toThrow(/Add inputSystem/);
});

test("a key that was down in a save does not stick when the game starts from it", async () => {
  const fire = { value: 1, pressedAt: 0, releasedAt: -1, changedAt: 0 };
  const page = await scene({
    input,
    entities: { "input:1": { type: "input", actions: { fire } } },
  });
  expect(await page.tick()).toEqual(["1 fire 0"]);
});

test("a click counts under pointer lock, where capturing the pointer throws", async () => {
  const page = await scene({ input: { fire: "MouseLeft" } });
  await page.mouse.move(400, 300);
  await page.evaluate(() => game.canvas.requestPointerLock());
  await page.mouse.down();
  await page.mouse.up();
  expect(await page.tick()).toEqual(["1 fire 1", "1 fire 0"]);
});

test("a button does not stick when another element takes the pointer's capture", async () => {
  const page = await scene({ input: { press: "Pointer", fire: "MouseLeft" } });
  await page.evaluate(() =>
    addEventListener("pointerdown", (event) => document.body.setPointerCapture(event.pointerId)),
  );
  await page.mouse.click(400, 300);
  expect(await page.tick()).toEqual(["1 press 1", "1 fire 1", "1 press 0", "1 fire 0"]);
});

test("a finger is the pointer even when it is not the primary one, until it is cancelled", async () => {
  const page = await scene({ input: { press: "Pointer", x: "PointerX" } }, { hasTouch: true });
  await page.evaluate(() => {
    const button = document.body.appendChild(document.createElement("button"));
    button.style.cssText = "position:fixed;left:0;top:0;width:99px;height:99px;touch-action:none";
  });
  const session = await page.context().newCDPSession(page);
  const touchPoints = [
    { x: 50, y: 50, id: 0 },
    { x: 600, y: 300, id: 1 },
  ];
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
  await session.send("Input.dispatchTouchEvent", { type: "touchCancel", touchPoints: [] });
  await expect
    .poll(() => page.evaluate(() => (frame(), heard)), { timeout: 5000 })
    .toEqual(["1 press 1", "1 x 600", "1 press 0"]);
});

/** Each pad is its mapping, and whether its first button is down. */
const plugIn = (page, ...pads) =>
  page.evaluate((pads) => {
    navigator.getGamepads = () =>
      pads.map(([mapping, pressed], index) => ({
        index,
        mapping,
        connected: true,
        buttons: [{ pressed }],
        axes: [],
      }));
  }, pads);

test("a device of unknown layout serves until a standard gamepad needs its seat", async () => {
  const page = await scene({ input: { fire: "GamepadA" } });
  await plugIn(page, ["", true]);
  expect(await page.tick()).toEqual(["1 fire 1"]);
  await plugIn(page, ["", true], ["standard", false]);
  expect(await page.tick()).toEqual(["1 fire 0"]);
  await plugIn(page, ["", false], ["standard", true]);
  expect(await page.tick()).toEqual(["1 fire 1"]);
});

test("a player who binds no gamepad takes none", async () => {
  const page = await scene({ players: { ann: { fire: "Space" }, bo: { fire: "GamepadA" } } });
  await plugIn(page, ["standard", true]);
  expect(await page.tick()).toEqual(["bo fire 1"]);
});

test("a gamepad button that is held while the window loses focus is not pressed again", async () => {
  const page = await scene({ input: { fire: "GamepadA" } });
  await plugIn(page, ["standard", true]);
  expect(await page.tick()).toEqual(["1 fire 1"]);
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  expect(await page.tick()).toEqual([]);
  await plugIn(page, ["standard", false]);
  expect(await page.tick()).toEqual(["1 fire 0"]);
});

test("with two fingers on one half, its button is held until both have lifted", async () => {
  const page = await scene({ input: { jump: "TouchRight", press: "Pointer", aim: "TouchRightX" } });
  const finger = (type, pointerId, clientX) =>
    page.evaluate(
      ([type, init]) => game.canvas.dispatchEvent(new PointerEvent(type, init)),
      [
        type,
        {
          pointerId,
          clientX,
          pointerType: "touch",
          isPrimary: pointerId === 1,
          buttons: Number(type !== "pointerup"),
          bubbles: true,
        },
      ],
    );
  await finger("pointerdown", 1, 500);
  await finger("pointerdown", 2, 700);
  expect((await page.tick()).sort()).toEqual(["1 jump 1", "1 press 1"]);
  await finger("pointerup", 1, 500);
  await finger("pointermove", 2, 722);
  expect(await page.tick()).toEqual(["1 aim 0.5"]);
  await finger("pointerup", 2, 722);
  expect((await page.tick()).sort()).toEqual(["1 aim 0", "1 jump 0", "1 press 0"]);
});
