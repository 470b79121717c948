import fc from "fast-check";
import {
  checkDeterminism,
  collisionSystem,
  createTimeline,
  load,
  motion,
  overlapping,
  save,
} from "escapement";
import { cellAt, createMap, mapColliders, tileLevel } from "escapement/maps";
import { expect, test } from "vitest";
import { layer, openTiled, tileset, tmx } from "../support/maps.js";
import { forBothWriters } from "../support/writers.js";

const mapOf = (rows, name) =>
  createMap({ name, picture: "tiles", tileWidth: 10, layers: { Ground: rows } });
const shaped = (id, object) => `<tile id="${id}"><objectgroup>${object}</objectgroup></tile>`;
const SHAPES = tileset(
  shaped(0, '<object x="0" y="0" width="10" height="10"/>') +
    shaped(1, '<object type="ledge" x="0" y="0" width="10" height="2"/>') +
    shaped(2, '<object x="0" y="0"><polygon points="0,10 10,5 10,10"/></object>') +
    shaped(3, '<object x="0" y="0" width="4" height="4"><ellipse/></object>'),
);
const collidersOf = async (body, options, fields) =>
  mapColliders(await openTiled({ "map.tmx": tmx(SHAPES + body, fields) }), options);
const cornersOf = ({ x, y, outline }) => outline.map((at) => [x + at.x, y + at.y].join()).sort();
const areaOf = ({ outline, width, height }) =>
  outline
    ? Math.abs(
        outline.reduce(
          (sum, a, i) => sum + outline.at(i - 1).x * a.y - a.x * outline.at(i - 1).y,
          0,
        ),
      ) / 2
    : width * height;

test("a full layer is one wall, across its chunks", () => {
  const map = mapOf(Array.from({ length: 70 }, () => Array(100).fill(1)));
  expect(mapColliders(map, { from: "Ground" })).toEqual([
    { collider: "wall", x: 500, y: 350, width: 1000, height: 700 },
  ]);
  expect(() => mapColliders(map, { from: "ground" })).toThrow(/one of "Ground"/);
});

test("tiles give their own shapes, and ledges join only side by side", async () => {
  const rows = [
    [2, 2, 4],
    [2, 2, 5],
    [1, 1, 1],
  ];
  expect(
    await collidersOf(layer(rows, { offsetx: 100 }), { from: "Ground", shapes: true }),
  ).toEqual([
    { collider: "ledge", x: 110, y: 1, width: 20, height: 2 },
    { collider: "ledge", x: 110, y: 11, width: 20, height: 2 },
    { collider: "wall", x: 115, y: 25, width: 30, height: 10 },
    { collider: "wall", x: 122, y: 2, radius: 2 },
  ]);
  const where = ({ id }) => id === 4;
  expect(await collidersOf(layer(rows), { from: "Ground", where, collider: "sensor" })).toEqual([
    { collider: "sensor", x: 25, y: 15, width: 10, height: 10 },
  ]);
});

test.each([
  [0, ["0,10", "10,10", "10,5"]],
  [0x80000000, ["0,10", "0,5", "10,10"]],
  [0x40000000, ["0,0", "10,0", "10,5"]],
  [0x20000000, ["10,0", "10,10", "5,10"]],
  [0xa0000000, ["0,0", "0,10", "5,10"]],
])("a slope is flipped with its tile (%i)", async (flips, corners) => {
  const [slope] = await collidersOf(layer([[3 + flips]]), { from: "Ground", shapes: true });
  expect(cornersOf(slope)).toEqual(corners);
});

test("a concave object becomes few convex parts, and a tile object scales its shapes", async () => {
  const group = (object) => `<objectgroup name="Walls">${object}</objectgroup>`;
  const parts = await collidersOf(
    group(
      '<object id="1" x="0" y="0"><polygon points="0,0 10,0 10,20 30,20 30,30 0,30"/></object>',
    ),
    { from: "Walls" },
  );
  expect([parts.length, parts.reduce((sum, part) => sum + areaOf(part), 0)]).toEqual([2, 500]);
  const [slope] = await collidersOf(
    group('<object id="1" gid="2147483651" x="0" y="20" width="20" height="20"/>'),
    { from: "Walls", shapes: true },
  );
  expect(cornersOf(slope)).toEqual(["0,10", "0,20", "20,20"]);
});

test("layers of one name are told apart by their groups, or refused", async () => {
  const grouped = `<group name="Cave">${layer([[1, 1]])}</group>${layer([[1]])}`;
  expect(await collidersOf(grouped, { from: "Ground" })).toMatchObject([{ width: 10 }]);
  expect(await collidersOf(grouped, { from: "Cave/Ground" })).toMatchObject([{ width: 20 }]);
  await expect(collidersOf(layer([[1]]).repeat(2), { from: "Ground" })).rejects.toThrow(
    /several layers called "Ground"/,
  );
});

test("isometric cells join into one outline, and a hexagon is one each", async () => {
  const both = layer([[1, 1]]);
  const joined = await collidersOf(
    both,
    { from: "Ground" },
    { orientation: "isometric", tilewidth: 20 },
  );
  expect(joined.map(cornersOf)).toEqual([["10,5", "20,0", "30,15", "40,10"]]);
  const hexagons = await collidersOf(
    both,
    { from: "Ground" },
    { orientation: "hexagonal", hexsidelength: 4 },
  );
  expect(hexagons.map(areaOf)).toEqual([70, 70]);
});

forBothWriters("a level", (make) => {
  const floor = () => [Array(40).fill(0), Array(40).fill(1)];
  const storeOf = (map, entities = { level: { type: "level" } }) =>
    make({
      mode: "batched",
      systems: [collisionSystem()],
      types: { level: tileLevel(map, { walls: [{ from: "Ground" }] }), crate: motion },
      entities,
    });
  const wallsOf = (store) => store.getApi().query({ type: "wall" });

  test("has walls that follow its edits, through seeks and loads, and never writes its map", () => {
    const map = mapOf(floor());
    const edit = fc.record({
      column: fc.integer({ min: -2, max: 36 }),
      row: fc.integer({ min: -1, max: 1 }),
      tile: fc.nat(1),
    });
    const property = fc.property(
      fc.array(fc.array(edit, { maxLength: 4 }), { maxLength: 8 }),
      (ticks) => {
        const store = storeOf(map, { level: { type: "level", x: 100, y: 0 } });
        const timeline = createTimeline(store);
        const models = [new Map()];
        for (const edits of ticks) {
          for (const each of edits) store.notify("#level:setTile", { layer: "Ground", ...each });
          store.update(1);
          models.push(
            new Map([
              ...models.at(-1),
              ...edits.map(({ column, row, tile }) => [`${column},${row}`, tile]),
            ]),
          );
        }
        const loaded = storeOf(map, {});
        load(loaded, save(store));
        function check(each, model) {
          for (let i = 0; i < 3 * 44; i++) {
            const place = { column: (i % 44) - 2, row: Math.floor(i / 44) - 1 };
            const cell = cellAt(map, "Ground", place, each.getEntity("level"));
            const tile =
              model.get(`${place.column},${place.row}`) ?? floor()[place.row]?.[place.column] ?? 0;
            expect([
              cell.tile,
              overlapping(each.getApi(), { x: cell.x, y: cell.y }).length,
            ]).toEqual([tile, tile]);
          }
        }
        check(loaded, models.at(-1));
        timeline.seek(ticks.length >> 1);
        check(store, models[ticks.length >> 1]);
      },
    );
    fc.assert(property, { seed: 17, numRuns: 25 });
  });

  test("redoes the walls of one chunk for an edit, and keeps no trace of one that is taken back", () => {
    const store = storeOf(mapOf(floor()));
    const [near, far] = wallsOf(store).map(({ id }) => id);
    store.notify("setTile", { layer: "Ground", x: 55, y: 15, tile: 0 });
    const events = store.update().filter(({ type }) => type !== "setTile");
    expect(events.map(({ type, payload }) => (type === "add" ? payload.width : payload))).toEqual([
      near,
      50,
      260,
    ]);
    store.notify("setTile", { layer: "Ground", column: 5, row: 1, tile: 1 });
    store.update();
    expect([store.getEntity("level").edits, wallsOf(store).map(({ id }) => id)]).toEqual([
      {},
      [far, near],
    ]);
    store.notify("remove", "level");
    store.update();
    expect(wallsOf(store)).toEqual([]);
  });

  test("lets a crate fall once the tile under it goes, the same way each time", () => {
    const crate = {
      type: "crate",
      collider: "body",
      x: 55,
      y: 5,
      width: 8,
      height: 8,
      vx: 0,
      vy: 0,
      gravity: 500,
    };
    const store = storeOf(mapOf(floor()), { level: { type: "level" }, crate });
    for (let i = 0; i < 20; i++) store.update(1 / 60);
    expect(store.getEntity("crate").grounded).toBe(true);
    checkDeterminism(store, {
      ticks: 9,
      input: (each) =>
        each.notify("setTile", { layer: "Ground", column: 20 + (each.tick % 9), row: 1, tile: 0 }),
    });
    store.notify("setTile", { layer: "Ground", column: 5, row: 1, tile: 0 });
    for (let i = 0; i < 30; i++) store.update(1 / 60);
    expect(store.getEntity("crate").y).toBeGreaterThan(40);
  });

  test("leaves no wall behind, and adds none twice, when its events come together", () => {
    const store = storeOf(mapOf([[1, 1, 1, 1]]));
    store.notify("setTile", { layer: "Ground", column: 1, row: 0, tile: 0 });
    store.notify("rebuildWalls");
    store.update();
    expect(wallsOf(store).map(({ width }) => width)).toEqual([10, 20]);
    store.notify("setTile", { layer: "Ground", column: 2, row: 0, tile: 0 });
    store.notify("remove", "level");
    store.notify("add", { id: "brief", type: "level" });
    store.notify("remove", "brief");
    store.update();
    expect(wallsOf(store)).toEqual([]);
  });

  test("picks one of several maps by name, and refuses a bad edit", () => {
    const store = storeOf([mapOf(floor(), "long"), mapOf([[1]], "short")], {
      level: { type: "level", map: "short" },
    });
    expect(wallsOf(store)).toMatchObject([{ width: 10 }]);
    store.notify("setTile", { layer: "Ground", column: 0, row: 1, tile: 2 });
    store.update();
    const elsewhere = { ...store.getEntity("level"), map: "long" };
    expect(cellAt([mapOf(floor(), "long")], "Ground", { column: 0, row: 1 }, elsewhere).tile).toBe(
      1,
    );
    for (const [edit, message] of [
      [{ layer: "Sky", column: 0, row: 0 }, /one of "Ground"/],
      [{ layer: "Ground", column: 0.5, row: 0 }, /whole numbers/],
      [{ layer: "Ground", column: 0, row: 0, tile: -1 }, /A tile must be/],
      [{ layer: "Ground", column: 0, row: 0, value: 1 }, /Only an IntGrid/],
      [{ layer: "Ground", column: 0, row: 0, gid: 1 }, /no option "gid"/],
    ]) {
      store.notify("setTile", edit);
      expect(() => store.update()).toThrow(message);
    }
  });
});
