import { expect, test } from "vitest";
import { coloursAt, usePages } from "./support/pages.js";

const open = usePages();
const harness = (options) => open("test/browser/harness.html", options);
const [BLACK, WHITE, RED, GREEN, BLUE] = ["#000000", "#ffffff", "#ff0000", "#00ff00", "#0000ff"];

test("position, rotation, scale, alpha, tint, visibility and order come from the entity", async () => {
  const page = await harness();
  await page.evaluate(async () => {
    const box = (x, rest) => ({ type: "box", x, y: 100, width: 80, height: 20, ...rest });
    const entities = {
      turned: box(100, { rotation: Math.PI / 2 }),
      scaled: box(200, { scale: 0.5, scaleY: 8 }),
      faint: box(300, { alpha: 0.2 }),
      hidden: box(400, { visible: false }),
      front: box(500, { tint: 0xff0000, z: 1 }),
      back: box(500, { tint: 0x00ff00 }),
      first: box(600, { tint: 0xff0000 }),
      second: box(600, { tint: 0x0000ff }),
    };
    const sink = (state) => (state.front.z = -1);
    await play({ entities, views: { box: shape() }, systems: [{ sink }] });
  });
  const points = [
    [100, 130],
    [130, 100],
    [200, 130],
    [230, 100],
    [300, 100],
    [400, 100],
    [500, 100],
    [600, 100],
  ];
  expect(await coloursAt(page, ...points)).toEqual([
    WHITE,
    BLACK,
    WHITE,
    BLACK,
    "#333333",
    BLACK,
    RED,
    BLUE,
  ]);
  await page.evaluate(() => (store.notify("sink"), frame()));
  expect(await coloursAt(page, [500, 100])).toEqual([GREEN]);
});

test("a still world costs no view update, one mover among 10,000 costs one, and no snapshot", async () => {
  const page = await harness();
  const counts = await page.evaluate(async () => {
    const entities = {};
    for (let i = 0; i < 10_000; i++) entities[`e${i}`] = { type: "dot", x: 0, y: 0, v: 0 };
    const types = { dot: { update: (dot) => (dot.x += dot.v), go: (dot, v) => (dot.v = v) } };
    const { first } = await play({
      types,
      entities,
      views: { dot: { create: () => new Container() } },
    });
    const { snapshots, world } = store[Symbol.for("escapement.kernel")];
    snapshots.state = world.writer.snapshot = () => JSON.parse("{");
    const after = (...events) => (events.forEach((event) => store.notify(...event)), frame());
    const removals = Array.from({ length: 5000 }, (_, i) => ["remove", `e${i}`]);
    const frames = [
      first,
      after(),
      after(["#e7:go", 1]),
      frame(50),
      after(...removals),
      after(["add", { type: "dot", x: 0, v: 0 }]),
    ];
    return frames.map(({ made, updated, destroyed }) => [made, updated, destroyed]);
  });
  expect(counts).toEqual([
    [10_000, 0, 0],
    [0, 0, 0],
    [0, 1, 0],
    [0, 1, 0],
    [0, 0, 5000],
    [1, 0, 0],
  ]);
});

test("it draws between the last two ticks, and a new or teleported entity does not slide", async () => {
  const page = await harness();
  const seen = await page.evaluate(async () => {
    let object;
    const dot = { update: (d) => (d.x += 10), jump: (d) => teleport(d, { x: 500, y: 0 }) };
    await play({ types: { dot }, views: { dot: { create: () => (object = new Container()) } } });
    const at = (milliseconds) => (frame(milliseconds), object.x);
    store.notify("add", { type: "dot", x: 100, y: 0 });
    const xs = [at(125), at(100), at(50), at(200)];
    store.notify("jump");
    xs.push(at(50));
    game.loop.step();
    xs.push(at(10));
    game.loop.resume();
    return [...xs, at(10), at(10)];
  });
  expect(seen).toEqual([110, 112.5, 117.5, 137.5, 510, 520, 520, 520]);
});

test("a following camera slides with its target, and the HUD stays put", async () => {
  const page = await harness();
  const places = await page.evaluate(async () => {
    const objects = {};
    const view = (layer) => ({ layer, create: ({ id }) => (objects[id] = new Container()) });
    const move = { update: (e) => (e.x += 10) };
    await play({
      types: { hero: move, camera: move },
      entities: {
        hero: { type: "hero", x: 50, y: 0 },
        camera: { type: "camera", x: 0, y: 0, zoom: 2 },
        score: { type: "score", x: 5, y: 5 },
      },
      views: { hero: view(), score: view("hud") },
    });
    return [130, 40, 70].map(
      (ms) => (
        frame(ms),
        [objects.hero, objects.score].map((o) => Math.round(o.getGlobalPosition().x))
      ),
    );
  });
  expect(places).toEqual([
    [500, 5],
    [500, 5],
    [500, 5],
  ]);
});

test("it fits its container, and has a pixel for each of a dense screen's", async () => {
  const page = await harness({ deviceScaleFactor: 2 });
  await page.evaluate(async () => {
    window.container = document.body.appendChild(document.createElement("div"));
    container.style.width = "400px";
    await play({ container });
  });
  const size = () =>
    page.evaluate(
      () => (frame(), [game.canvas.clientWidth, game.canvas.clientHeight, game.canvas.width]),
    );
  expect(await size()).toEqual([400, 300, 800]);
  await page.evaluate(() => (container.style.height = "150px"));
  await expect.poll(size).toEqual([200, 150, 400]);
});

test("a view that goes frees the graphics it owns, and not those it shares", async () => {
  const page = await harness();
  const destroyed = await page.evaluate(async () => {
    const shared = new Graphics().circle(0, 0, 5).fill(1).context;
    const own = new Graphics().circle(0, 0, 5).fill(1);
    const contexts = [own.context, shared];
    const create = () => new Container({ children: [own, new Graphics(shared)] });
    await play({ entities: { a: { type: "t" } }, views: { t: { create } } });
    store.notify("remove", "a");
    frame();
    return contexts.map((context) => context.destroyed);
  });
  expect(destroyed).toEqual([true, false]);
});

test("a still scene comes back after the WebGL context is lost, generated textures included", async () => {
  const page = await harness();
  await page.evaluate(async () => {
    await play({
      assets: { tile: () => new Graphics().rect(0, 0, 50, 50).fill(0xff0000) },
      entities: { a: { type: "tile", x: 100, y: 100 }, b: { type: "label", x: 300, y: 100 } },
      views: { tile: sprite("tile"), label: text("█", { fill: 0x00ff00, fontSize: 80 }) },
    });
    const extension = game.canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    const after = (type) =>
      new Promise((done) => game.canvas.addEventListener(type, () => setTimeout(done)));
    await Promise.all([after("webglcontextlost"), extension.loseContext()]);
    frame();
    await Promise.all([after("webglcontextrestored"), extension.restoreContext()]);
    frame();
  });
  expect(await coloursAt(page, [100, 100], [300, 100])).toEqual([RED, GREEN]);
});

test("destroy is safe during start-up, twice and from a view, and harms no other game", async () => {
  const page = await harness();
  await page.evaluate(async () => {
    const scene = () => ({
      assets: { icon: "/icon.svg" },
      entities: {
        a: { type: "icon", x: 100, y: 100 },
        b: { type: "dot", x: 300, y: 100, radius: 9 },
      },
      views: { icon: sprite("icon"), dot: shape() },
    });
    const early = startGame(createStore(), { assets: scene().assets });
    early.destroy();
    early.destroy();
    await early.ready;
    const [survivor, other] = [await play(scene()), await play(scene())];
    other.game.destroy();
    other.game.destroy();
    await play({ ...scene(), views: { dot: { create: () => (game.destroy(), new Container()) } } });
    survivor.game.redraw();
    survivor.frame();
  });
  expect(await page.locator("canvas").count()).toBe(1);
  expect(await coloursAt(page, [100, 100], [300, 100])).toEqual(["#5ad1e6", WHITE]);
});

test("particles follow their columns, and losing most of them takes one update", async () => {
  const page = await harness();
  await page.evaluate(async () => {
    const rows = createColumns({
      x: Float32Array,
      y: Float32Array,
      tint: Uint32Array,
      scale: Float32Array,
    });
    addRow(rows, { x: 100, y: 100, tint: 0xff0000, scale: 4 });
    for (let i = 0; i < 20_000; i++) addRow(rows, { x: 300, y: 100, tint: 0x0000ff, scale: 1 });
    const thin = ({ rows }) => {
      while (rows.count > 1) removeRow(rows, 1);
    };
    const view = particles("dot", (cloud) => cloud.rows);
    await play({
      assets: { dot: () => new Graphics().rect(0, 0, 6, 6).fill(0xffffff) },
      types: { cloud: { thin } },
      entities: { cloud: { type: "cloud", rows } },
      views: { cloud: { ...view, create: (...args) => (window.cloud = view.create(...args)) } },
    });
  });
  expect(await coloursAt(page, [107, 100], [300, 100])).toEqual([RED, BLUE]);
  const calls = await page.evaluate(() => {
    const calls = [];
    for (const name of ["update", "removeParticle"]) {
      const original = cloud[name].bind(cloud);
      cloud[name] = (...args) => (calls.push(name), original(...args));
    }
    store.notify("thin");
    frame();
    return calls;
  });
  expect(calls).toEqual(["update"]);
  expect(await coloursAt(page, [107, 100], [300, 100])).toEqual([RED, BLACK]);
});

test("assets load behind a progress bar, and a missing file is named", async () => {
  const page = await harness();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page
    .context()
    .route("**/gone.png", (route) => held.then(() => route.fulfill({ status: 404 })));
  const failure = page.evaluate(() =>
    play({ assets: { icon: "/icon.svg", hero: "/gone.png" } }).catch((error) => error.message),
  );
  await expect.poll(() => page.locator("progress").getAttribute("value")).toBe("0.5");
  release();
  expect(await failure).toMatch(/asset "hero" from "\/gone\.png"/);
  expect(await page.getByRole("alert").textContent()).toContain("gone.png");
  expect(page.problems.splice(0).join()).toContain("gone.png");
});

test("a tick that throws pauses the game, shows the error as text, and changes nothing", async () => {
  const page = await harness();
  const result = await page.evaluate(async () => {
    const update = (bomb) => {
      if (++bomb.n === 2) throw new Error("<b>boom</b>");
    };
    await play({
      types: { bomb: { update } },
      entities: { a: { type: "bomb", n: 0 } },
      onError() {},
    });
    frame(400);
    return [game.loop.paused, store.tick, store.getEntity("a").n];
  });
  expect(result).toEqual([true, 1, 1]);
  expect(await page.getByRole("alert").textContent()).toMatch(/"update".*entity "a".*<b>boom<\/b>/);
  await page.evaluate(() => (store.setType("bomb", {}), game.loop.resume(), frame(), frame()));
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a view's mistakes name the entity and the choices", async () => {
  const page = await harness();
  const errors = await page.evaluate(async () => {
    const errors = [];
    await play({
      assets: { icon: "/icon.svg" },
      entities: { a: { type: "a" }, b: { type: "b" }, c: { type: "c" } },
      views: { a: sprite("icno"), b: sprite("icon", { layer: "sky" }), c: shape() },
      onError: (error) => errors.push(error.message),
    });
    return errors;
  });
  expect(errors).toEqual([
    expect.stringMatching(/entity "a".*no asset "icno". Use "icon"/),
    expect.stringMatching(/entity "b".*no layer "sky". Use "world", "hud"/),
    expect.stringMatching(/entity "c".*radius/),
  ]);
});

test("a strict Content-Security-Policy does not blank the page", async () => {
  const headers = {
    "content-type": "text/html",
    "content-security-policy": "default-src 'self'; img-src 'self' data:",
  };
  const page = await harness({
    before: (page) =>
      page.route("**/harness.html", async (route) =>
        route.fulfill({ body: await (await route.fetch()).text(), headers }),
      ),
  });
  await page.evaluate(async () => {
    // Code that a test injects is exempt from the policy until it has yielded.
    await new Promise((resolve) => setTimeout(resolve));
    const entities = { icon: { type: "icon", x: 300, y: 100 } };
    for (let i = 0; i < 400; i++) entities[`e${i}`] = { type: "dot", x: 0, y: 100, radius: 9 };
    const views = { dot: shape(), icon: sprite("icon") };
    const types = { dot: { update: (dot) => (dot.x += 50) } };
    await play({
      types,
      entities,
      views,
      assets: { icon: "/icon.svg", photo: "/previews/bricks.jpg" },
    });
    frame(300);
  });
  expect(
    await page.evaluate(
      () => store[Symbol.for("escapement.kernel")].world.index.find("e0").home.compiled,
    ),
  ).toBeUndefined();
  expect(await coloursAt(page, [100, 100], [300, 100])).toEqual([WHITE, "#5ad1e6"]);
  // The browser reports each refused attempt to generate code.
  page.problems = page.problems.filter((problem) => !problem.includes("script-src"));
});

test("a sprite shows the frame that the state names, trimmed or rotated, and parallax lags", async () => {
  const page = await harness();
  await page.evaluate(async () => {
    const box = (x, y, w, h) => ({ x, y, w, h });
    const sheet = readSheet({
      frames: [
        {
          frame: box(0, 0, 40, 40),
          spriteSourceSize: box(40, 0, 40, 40),
          sourceSize: { w: 80, h: 40 },
        },
        { frame: box(40, 0, 80, 40), rotated: true },
      ],
    });
    // The second frame is stored turned clockwise, so its left half is on top.
    const atlas = () =>
      new Graphics()
        .rect(0, 0, 40, 40)
        .fill(0xff0000)
        .rect(40, 0, 40, 40)
        .fill(0x00ff00)
        .rect(40, 40, 40, 40)
        .fill(0x0000ff);
    await play({
      assets: { atlas },
      layers: { far: { parallax: 0.5 }, world: {} },
      types: { hero: { update: (hero) => (hero.frame = 1) } },
      entities: {
        hero: { type: "hero", x: 300, y: 100, frame: 0 },
        hill: { type: "hill", x: 300, y: 300, radius: 9 },
        camera: { type: "camera", x: 600, y: 300 },
      },
      views: { hero: sprite("atlas", { sheet }), hill: shape({}, { layer: "far" }) },
    });
    window.before = store.getState();
  });
  const look = () => coloursAt(page, [80, 100], [120, 100], [200, 300]);
  expect(await look()).toEqual([BLACK, RED, WHITE]);
  await page.evaluate(() => frame());
  expect(await look()).toEqual([GREEN, BLUE, WHITE]);
  await page.evaluate(() => (store.setState(before), frame(0)));
  expect(await look()).toEqual([BLACK, RED, WHITE]);
});

test("graphics draws once for each entity, and the ready views refuse a misspelt option", async () => {
  const page = await harness();
  const draws = await page.evaluate(async () => {
    const ids = [];
    const draw = (pen, { id, colour }) => (ids.push(id), pen.rect(-10, -10, 20, 20).fill(colour));
    await play({
      types: { dot: { up: (dot) => (dot.y = 100) } },
      entities: { a: { type: "dot", x: 100, y: 200, colour: 0xff0000 } },
      views: { dot: graphics(draw) },
    });
    store.notify("up");
    frame();
    frame();
    return ids;
  });
  expect([draws, await coloursAt(page, [100, 100], [100, 200])]).toEqual([["a"], [RED, BLACK]]);
  for (const name of ["graphics", "shape", "sprite", "group"]) {
    const make = page.evaluate((name) => window[name](() => {}, { lyer: "hud" }), name);
    await expect(make).rejects.toThrow(`${name} has no option "lyer"`);
  }
});

test.each([
  [0, [100, 100, 100]],
  [0.6, [39.35, 63.21, 100]],
])(
  "with a rollbackGlide of %d, a view that a rollback has moved is drawn at %j",
  async (rollbackGlide, places) => {
    const page = await harness();
    const seen = await page.evaluate(async (rollbackGlide) => {
      const object = new Container();
      await play({
        rollbackGlide,
        types: { rival: { move: (rival, x) => (rival.x = x) } },
        entities: { rival: { type: "rival", x: 0, y: 0 } },
        views: { rival: { create: () => object } },
      });
      // As a room's client does when it hears of an event in the last tick.
      const kernel = store[Symbol.for("escapement.kernel")];
      let last;
      kernel.observe({ wantsUndo: true, commit: (commit) => (last = commit) });
      frame();
      kernel.driver = {};
      kernel.revert([last.undo]);
      kernel.replay([{ type: "move", payload: 100 }], 0.1);
      kernel.driver = undefined;
      // A frame at the very start of a tick shows the tick before.
      frame();
      return [1, 1, 30].map((ticks) => {
        for (let i = 0; i < ticks; i++) frame();
        return Math.round(100 * object.x) / 100;
      });
    }, rollbackGlide);
    expect(seen).toEqual(places);
  },
);
