import { expect, test } from "vitest";
import { layer, ldtk, ldtkLayer, ldtkLevel, tmx } from "../support/maps.js";
import { openWith } from "./support/files.js";
import { usePages } from "./support/pages.js";

const open = usePages();
const SMALL = { tilewidth: 2, tileheight: 2 };
/** A tile with four colours, and then a red, a green and a blue one. */
const TILES = ["rgrrggbb", "bwrrggbb"];
const tileset = (
  body = "",
  fields = 'tilewidth="2" tileheight="2"',
  image = 'source="tiles.png"',
) => `<tileset firstgid="1" ${fields}><image ${image}/>${body}</tileset>`;

/** Shows a map on a screen with one pixel to a unit. */
async function show(files, width, height, options = {}) {
  const page = await openWith(
    open,
    { "tiles.png": TILES, ...files },
    { viewport: { width, height } },
  );
  await page.evaluate(
    async ([path, width, height, options]) => {
      const map = path.endsWith(".ldtk") ? (await loadLdtk(path)).levels[0] : await loadTiled(path);
      const pan = (camera, to) => teleport(camera, to);
      await play({
        width,
        height,
        pixelArt: true,
        views: { level: tileMap(map, options), thing: mapTile(map) },
        types: { level: tileLevel(map), camera: { pan } },
        entities: {
          level: { type: "level" },
          camera: { type: "camera", x: width / 2, y: height / 2 },
          ...Object.fromEntries(map.objects.map((object) => [object.id, object])),
        },
      });
    },
    [Object.keys(files)[0], width, height, options],
  );
  page.letters = (milliseconds) => page.evaluate((ms) => letters(ms), milliseconds);
  return page;
}

test("tiles and tile objects are drawn with their flips", async () => {
  const flips = [0, 8, 4, 12, 2, 10, 6, 14].map((bits) => bits * 0x10000000 + 1);
  const object =
    '<objectgroup><object id="1" type="thing" gid="2147483649" x="16" y="2" width="4" height="2"/></objectgroup>';
  const page = await show({ "map.tmx": tmx(tileset() + layer([flips]) + object, SMALL) }, 20, 2);
  expect(await page.letters()).toEqual(["rggrbwwbrbbrgwwgggrr", "bwwbrggrgwwgrbbrwwbb"]);
});

test.each([
  ["right-down", "rrggg"],
  ["left-down", "rrrgg"],
])(
  "large tiles stand at the bottom left, and overlap in the order %s",
  async (renderorder, row) => {
    const wide = tileset(
      "",
      'tilewidth="3" tileheight="3" margin="1" spacing="1"',
      'source="wide.png" trans="ff00ff"',
    );
    const files = {
      "map.tmx": tmx(
        wide +
          layer([
            [0, 0],
            [1, 2],
          ]),
        { ...SMALL, renderorder },
      ),
      "wide.png": ["wwwwwwww", "wmmmwgmm", "wrrrwggg", "wrrrwggg"],
    };
    expect(await (await show(files, 5, 4)).letters()).toEqual([".....", "..g..", row, row]);
  },
);

test("a collection has parts of pictures, and may scale them to the grid", async () => {
  const part =
    '<tile id="7" x="0" y="0" width="2" height="2"><image source="tiles.png" width="8" height="2"/></tile>';
  const collection = `<tileset firstgid="1" tilewidth="2" tileheight="2" tilerendersize="grid">${part}</tileset>`;
  const page = await show(
    { "map.tmx": tmx(collection + layer([[8]]), { tilewidth: 4, tileheight: 2 }) },
    4,
    2,
  );
  expect(await page.letters()).toEqual(["rrgg", "bbww"]);
});

test("image layers repeat, layers are chosen and have parallax, and hidden ones stay hidden", async () => {
  const sky =
    '<imagelayer name="Sky" repeatx="1" offsety="2"><image source="sky.png"/></imagelayer>';
  const body =
    tileset() +
    sky +
    layer([[0, 2, 0]], { parallaxx: 0.5 }) +
    layer([[3, 3, 3]], { name: "Hidden", visible: 0 });
  const files = { "map.tmx": tmx(body, { ...SMALL, parallaxoriginx: 3 }), "sky.png": ["bbw"] };
  async function panned(options) {
    const page = await show(files, 6, 3, options);
    await page.evaluate(() => store.notify("pan", { x: 1, y: 1.5 }));
    return (await page.letters(100)).slice(1);
  }
  expect(await panned({})).toEqual(["...rr.", "bwbbwb"]);
  expect(await panned({ parallax: false, layers: ["Ground"] })).toEqual(["....rr", "......"]);
});

test("tiles animate from the tick and follow edits, and both rewind", async () => {
  const animation =
    '<tile id="1"><animation><frame tileid="1" duration="100"/><frame tileid="2" duration="200"/></animation></tile>';
  const page = await show({ "map.tmx": tmx(tileset(animation) + layer([[2, 0]]), SMALL) }, 4, 2);
  const rows = await page.evaluate(() => {
    const timeline = createTimeline(store);
    const rows = [letters()[0], letters(100)[0]];
    store.notify("setTile", { layer: "Ground", column: 1, row: 0, tile: 4 });
    rows.push(letters(100)[0], letters(100)[0]);
    game.loop.pause();
    rows.push(letters(100)[0]);
    timeline.seek(1);
    return [...rows, letters()[0]];
  });
  expect(rows).toEqual(["rr..", "gg..", "ggbb", "rrbb", "rrbb", "gg.."]);
});

test("LDtk's stacked and shifted tiles are drawn in its order, from a padded picture", async () => {
  const gridTiles = [
    { px: [1, 0], src: [1, 1] },
    { px: [0, 0], src: [4, 1] },
    { px: [4, 0], src: [1, 1] },
    { px: [4, 0], src: [4, 1] },
  ];
  const project = ldtk([
    ldtkLevel("A", [
      ldtkLayer("Ground", "Tiles", { __gridSize: 2, __tilesetDefUid: 5, gridTiles }),
    ]),
  ]);
  Object.assign(project.defs.tilesets[0], {
    relPath: "padded.png",
    pxWid: 7,
    pxHei: 4,
    tileGridSize: 2,
    padding: 1,
    spacing: 1,
  });
  const page = await show(
    { "game.ldtk": project, "padded.png": ["wwwwwww", "wrrwggw", "wrrwggw", "wwwwwww"] },
    6,
    2,
  );
  expect(await page.letters()).toEqual(["ggr.gg", "ggr.gg"]);
});

test.each([true, false])(
  "a large map has no seam or hole wherever the camera is (pixelArt: %s)",
  async (pixelArt) => {
    const page = await openWith(open, { "tiles.png": TILES });
    const { colours, runs } = await page.evaluate(async (pixelArt) => {
      const rows = (tile) => Array.from({ length: 300 }, () => Array(300).fill(tile));
      const maps = [3, 1].map((tile) =>
        createMap({
          name: `of ${tile}`,
          picture: "tiles",
          tileWidth: 2,
          layers: { Ground: rows(tile) },
        }),
      );
      const set = { set: (entity, fields) => teleport(Object.assign(entity, fields), entity) };
      await play({
        width: 40,
        height: 26,
        pixelArt,
        assets: { tiles: "tiles.png" },
        views: { level: tileMap(maps) },
        types: { camera: set, level: set },
        entities: {
          level: { type: "level", map: "of 3", x: 0, y: 0 },
          camera: { type: "camera", x: 300, y: 300 },
        },
      });
      function shots(fieldsAt) {
        return Array.from({ length: 25 }, (_, i) => {
          store.notify("#camera:set", { x: 100 + i * 13.37, y: 500 - i * 7.5, ...fieldsAt(i) });
          return letters(100).join("\n");
        }).join("\n");
      }
      const colours = new Set(shots((i) => ({ zoom: 0.5 + i / 7, rotation: i % 3 })));
      store.notify("#level:set", { map: "of 1" });
      const inner = shots(() => ({ zoom: 2, rotation: 0 }))
        .split("\n")
        .flatMap((row) => row.match(/(.)\1*/g).slice(1, -1));
      return {
        colours: [...colours].join(""),
        runs: [...new Set(inner.map((run) => (run[0] === "?" ? 0 : run.length)))],
      };
    }, pixelArt);
    expect(colours).toBe("g\n");
    if (pixelArt) expect(runs).toEqual([6]);
    else expect(runs).toContain(0);
  },
);

test("a picture that is missing or damaged fails ready, by its name and its map's", async () => {
  const files = {
    "map.tmx": tmx(tileset("", undefined, 'source="art/gone.bmp"') + layer([[1]]), SMALL),
    "gone.bmp": "<html>",
  };
  const page = await openWith(open, files);
  const message = await page.evaluate(async () => {
    const views = { level: tileMap(await loadTiled("map.tmx")) };
    return play({ views, onError() {} }).catch((error) => error.message);
  });
  expect(message).toMatch(
    /Cannot read "art\/gone.bmp", which "map.tmx" needs: it is missing or damaged/,
  );
});

test("a view of some layers shows the edits of the level that it names", async () => {
  const page = await openWith(open, { "tiles.png": TILES }, { viewport: { width: 4, height: 2 } });
  const rows = await page.evaluate(async () => {
    const map = createMap({
      picture: "tiles.png",
      tileWidth: 2,
      layers: { Back: [[2, 2]], Front: [[0, 0]] },
    });
    await play({
      width: 4,
      height: 2,
      types: { level: tileLevel(map) },
      views: {
        level: tileMap(map, { layers: ["Back"] }),
        roof: tileMap(map, { layers: ["Front"], level: "level" }),
      },
      entities: { level: { type: "level" }, roof: { type: "roof", z: 1 } },
    });
    store.notify("setTile", { layer: "Front", column: 1, row: 0, tile: 3 });
    return letters(100);
  });
  expect(rows).toEqual(["rrgg", "rrgg"]);
});

test("an image layer may be wider than a texture, and LDtk's repeats only within its level", async () => {
  const wide = '<imagelayer offsetx="-8996"><image source="wide.png"/></imagelayer>';
  const page = await show({ "map.tmx": tmx(wide), "wide.png": [`${"r".repeat(8998)}gb`] }, 5, 1);
  expect(await page.letters()).toEqual(["rrgb."]);
  const __bgPos = { topLeftPx: [0, 0], scale: [1, 1], cropRect: [0, 0, 2, 1] };
  const level = ldtkLevel("A", [], {
    pxWid: 3,
    pxHei: 1,
    bgRelPath: "sky.png",
    bgPos: "Repeat",
    __bgPos,
  });
  const repeated = await show({ "game.ldtk": ldtk([level]), "sky.png": ["gb"] }, 5, 2);
  expect(await repeated.letters()).toEqual(["gbg..", "....."]);
});
