import { deflateSync, gzipSync } from "node:zlib";
import { cellAt, createMap, loadTiled } from "escapement/maps";
import { expect, test, vi } from "vitest";
import { layer, openTiled, packed, readerOf, tileset, tmx } from "../support/maps.js";

const CELLS = [1, 0, 0x80000002, 8, 0xe0000003, 0];
const cellsOf = (map) =>
  CELLS.map((_, i) => cellAt(map, "Ground", { column: i % 3, row: Math.floor(i / 3) }).tile);
const open = (body, fields) => openTiled({ "map.tmx": tmx(body, fields) });
const objectsOf = async (objects, fields, tiles = tileset()) =>
  (await open(`${tiles}<objectgroup name="Things">${objects}</objectgroup>`, fields)).objects;

/** A zstd frame of one block that is not compressed. */
const zstd = (bytes) =>
  Buffer.from([
    0x28,
    0xb5,
    0x2f,
    0xfd,
    0x20,
    bytes.length,
    (bytes.length << 3) | 1,
    0,
    0,
    ...bytes,
  ]);

test.each([
  ["csv", undefined, CELLS.join()],
  ["base64", "", packed(CELLS, (bytes) => bytes)],
  ["base64", "zlib", packed(CELLS, deflateSync)],
  ["base64", "gzip", packed(CELLS, gzipSync)],
  ["base64", "zstd", packed(CELLS, zstd)],
])("cells in %s %s are the same in XML and in JSON", async (encoding, compression, data) => {
  const xml = await open(
    `${tileset()}<layer name="Ground" width="3" height="2"><data encoding="${encoding}" compression="${compression ?? ""}">\n ${data}\n</data></layer>`,
  );
  const size = { width: 3, height: 2 };
  const json = await openTiled({
    "map.json": {
      ...size,
      orientation: "orthogonal",
      tilewidth: 10,
      tileheight: 10,
      tilesets: [{ firstgid: 1, source: "tiles.tsx" }],
      layers: [
        {
          type: "tilelayer",
          name: "Ground",
          ...size,
          encoding,
          compression,
          data: encoding === "csv" ? CELLS : data,
        },
      ],
    },
    "tiles.tsx": tileset("", {}),
  });
  for (const map of [xml, json]) {
    expect([cellsOf(map), map.layers[0].count, map.width, map.height]).toEqual([CELLS, 4, 30, 20]);
  }
});

test("cells may be XML elements, and chunks may lie at negative places", async () => {
  const tiles = CELLS.map((gid) => (gid ? `<tile gid="${gid}"/>` : "<tile/>")).join("");
  const chunks = `<chunk x="0" y="0" width="3" height="2">${tiles}</chunk><chunk x="-40" y="-1" width="1" height="1"><tile gid="5"/></chunk>`;
  const map = await open(
    `${tileset()}<layer name="Ground"><data>${chunks}</data></layer><layer name="Empty"><data encoding="csv"/></layer>`,
    { infinite: 1 },
  );
  expect([cellsOf(map), map.layers.map(({ count }) => count)]).toEqual([CELLS, [5, 0]]);
  expect(cellAt(map, "Ground", { x: -391, y: -1 })).toMatchObject({
    column: -40,
    row: -1,
    tile: 5,
    x: -395,
    y: -5,
  });
});

test("groups are flattened: offsets add, and opacity, tint and parallax multiply", async () => {
  const inner = layer([[1]], { opacity: 0.5, offsetx: 1, tintcolor: "#80ff80", parallaxx: 0.5 });
  const { layers } = await open(
    `${tileset()}<group name="Far" opacity="0.5" offsetx="4" offsety="2" tintcolor="#ff8000" parallaxx="0.5" visible="0">${inner}</group><imagelayer name="Sky" repeatx="1"><image source="sky.png"/></imagelayer>`,
  );
  expect(layers).toMatchObject([
    {
      kind: "tiles",
      groups: ["Far"],
      visible: false,
      alpha: 0.25,
      tint: 0x808000,
      offset: { x: 5, y: 2 },
      parallax: { x: 0.25, y: 1 },
    },
    { kind: "image", visible: true, repeatX: true, repeatY: false, picture: { path: "sky.png" } },
  ]);
});

test("objects are placed by their middles, and turn about their anchors", async () => {
  expect(
    await objectsOf(`
      <object id="1" name="box" class="door" x="10" y="20" width="8" height="4"/>
      <object id="2" x="10" y="20" width="8" height="4" rotation="90"/>
      <object id="3" x="10" y="20" width="8" height="8"><ellipse/></object>
      <object id="4" x="10" y="20"><point/></object>
      <object id="5" x="10" y="20" rotation="90"><polygon points="0,0 4,0 0,2"/></object>
      <object id="6" x="10" y="20"><polyline points="0,0 4,1"/></object>
      <object id="7" x="10" y="20" width="8" height="4"><text>a &lt; b</text></object>
      <object id="8" x="10" y="20" width="20" height="10" gid="2147483650"/>
      <object x="10" y="20" gid="1" rotation="90"/>`),
  ).toMatchObject([
    {
      id: "1",
      name: "box",
      type: "door",
      layerName: "Things",
      shape: "box",
      x: 14,
      y: 22,
      width: 8,
      height: 4,
    },
    { x: 8, y: 24, rotation: Math.PI / 2 },
    { shape: "ellipse", x: 14, y: 24, radius: 4 },
    { shape: "point", x: 10, y: 20 },
    {
      shape: "polygon",
      x: 10,
      y: 20,
      rotation: 0,
      outline: [
        { x: 0, y: 0 },
        { x: 0, y: 4 },
        { x: -2, y: 0 },
      ],
    },
    {
      shape: "polyline",
      points: [
        { x: 0, y: 0 },
        { x: 4, y: 1 },
      ],
    },
    { shape: "text", text: "a < b" },
    { shape: "tile", x: 20, y: 15, tile: 0x80000002 },
    { id: "9", x: 15, y: 25, width: 10, height: 10 },
  ]);
  const centred = tileset("", { firstgid: 1, objectalignment: "center" });
  expect(await objectsOf('<object id="1" x="10" y="20" gid="1"/>', {}, centred)).toMatchObject([
    { x: 10, y: 20 },
  ]);
});

test("an isometric map projects its objects", async () => {
  const objects =
    '<object id="1" x="0" y="0" width="10" height="10"/><object id="2" x="10" y="10" gid="1"/>';
  expect(await objectsOf(objects, { orientation: "isometric", tilewidth: 20 })).toMatchObject([
    {
      x: 20,
      y: 5,
      outline: [
        { x: 0, y: -5 },
        { x: 10, y: 0 },
        { x: 0, y: 5 },
        { x: -10, y: 0 },
      ],
    },
    { x: 20, y: 5, shape: "tile" },
  ]);
});

test.each([
  { orientation: "orthogonal" },
  { orientation: "isometric", tilewidth: 20 },
  ...["staggered", "hexagonal"].flatMap((orientation) =>
    ["x", "y"].flatMap((staggeraxis) =>
      ["odd", "even"].map((staggerindex) => ({
        orientation,
        staggeraxis,
        staggerindex,
        hexsidelength: 4,
      })),
    ),
  ),
])("the points around the middle of a cell lie in that cell: %j", async (fields) => {
  const map = await open(tileset() + layer([[1]]), fields);
  for (let i = 0; i < 25; i++) {
    const cell = { column: (i % 5) - 2, row: Math.floor(i / 5) - 2 };
    const { x, y } = cellAt(map, "Ground", cell);
    for (const [dx, dy] of [
      [4.5, 0],
      [-4.5, 0],
      [0, 4.5],
      [0, -4.5],
      [2, 2],
    ]) {
      expect(cellAt(map, "Ground", { x: x + dx, y: y + dy })).toMatchObject(cell);
    }
  }
});

test("properties are typed, and come from the class, the tile, the template and the object in turn", async () => {
  const own = `
    <property name="hp" type="int" value="3"/><property name="on" type="bool" value="true"/>
    <property name="glow" type="color" value="#80ff0000"/><property name="next" type="file" value="../two.tmx"/>
    <property name="key" type="object" value="7"/><property name="none" type="object" value="0"/>
    <property name="note">two\nlines</property><property name="zip" value="007"/>
    <property name="loot" type="class" propertytype="Loot"><properties><property name="coins" type="int" value="5"/></properties></property>
    <property name="odds" type="list"><item type="float" value="0.5"/></property>`;
  const map = await openTiled(
    {
      "levels/one/map.tmx": tmx(
        `${tileset()}<objectgroup><object id="1" x="0" y="10" template="../../things/bat.tj"><properties>${own}</properties></object></objectgroup>`,
      ),
      "things/bat.tj": {
        type: "template",
        tileset: { firstgid: 3, source: "art/bats.tsx" },
        object: {
          name: "Bat",
          gid: 0x80000004,
          properties: [
            { name: "hp", type: "int", value: 2 },
            { name: "speed", type: "float", value: 1.5 },
          ],
        },
      },
      "things/art/bats.tsx": tileset(
        '<tile id="1" type="Enemy"><properties><property name="speed" type="float" value="1"/><property name="flies" type="bool" value="true"/></properties></tile>',
        {},
      ),
      "game.tiled-project": {
        propertyTypes: [
          {
            name: "Enemy",
            members: [
              { name: "flies", type: "bool", value: false },
              { name: "boss", type: "bool", value: false },
            ],
          },
          {
            name: "Loot",
            members: [
              { name: "coins", type: "int", value: 0 },
              { name: "gems", type: "int", value: 1 },
            ],
          },
        ],
      },
    },
    { project: "game.tiled-project" },
  );
  expect(map.objects[0]).toMatchObject({ name: "Bat", type: "Enemy", tile: 0x8000000a });
  expect(map.tilesets[1]).toMatchObject({ first: 9, picture: { path: "things/art/tiles.png" } });
  expect(map.objects[0].properties).toEqual({
    boss: false,
    flies: true,
    speed: 1.5,
    hp: 3,
    on: true,
    glow: "#ff000080",
    next: "levels/two.tmx",
    key: "7",
    none: null,
    note: "two\nlines",
    zip: "007",
    loot: { coins: 5, gems: 1 },
    odds: [0.5],
  });
});

test("a file may have a byte order mark, or be UTF-16", async () => {
  const text = `\uFEFF${tmx(tileset() + layer([[1]], { name: "Höhle" }))}`;
  for (const file of [text, Buffer.from(text), Buffer.from(text, "utf16le")]) {
    expect((await openTiled({ "map.tmx": file })).layers[0].name).toBe("Höhle");
  }
});

test.each([
  ["maps/a.tmx?v=2", "art/my%20%231.tsx"],
  ["/game/maps/a.tmx", "/game/art/my%20%231.tsx"],
  ["../a.tmx", "../../art/my%20%231.tsx"],
  ["https://example.com/game/maps/a.tmx", "https://example.com/game/art/my%20%231.tsx"],
])("by default it fetches, and a path from %s stays under that folder", async (path, expected) => {
  const read = readerOf({
    [path]: tmx('<tileset firstgid="1" source="..\\art/my #1.tsx"/>'),
    [expected]: tileset("", {}),
  });
  const fetch = vi
    .spyOn(globalThis, "fetch")
    .mockImplementation(async (url) => new Response(read(url)));
  try {
    expect((await loadTiled(path)).name).toBe("a");
  } finally {
    fetch.mockRestore();
  }
});

test("a map is made in code from rows", () => {
  const plan = {
    picture: "tiles",
    tileWidth: 10,
    layers: { Ground: [CELLS.slice(0, 3), Uint32Array.from(CELLS.slice(3))] },
  };
  expect(cellsOf(createMap(plan))).toEqual(CELLS);
  expect(() => createMap({ ...plan, layers: { Ground: [[1], [1, 2]] } })).toThrow(
    /"Ground" must be rows of one length/,
  );
  expect(() => createMap({ ...plan, layers: { Ground: [[-1]] } })).toThrow(/cell 0 has -1/);
});
