import { cellAt, mapColliders } from "escapement/maps";
import { expect, test } from "vitest";
import { ldtk, ldtkLayer, ldtkLevel, openLdtk } from "../support/maps.js";

const field = (name, type, value) => ({ __identifier: name, __type: type, __value: value });

test("layers run from back to front, and stacked tiles each count", async () => {
  const autoLayerTiles = [
    { px: [0, 10], src: [0, 0] },
    { px: [0, 10], src: [10, 10], f: 1, a: 0.5 },
  ];
  const layers = [
    ldtkLayer("Things", "Entities"),
    ldtkLayer("Rock", "IntGrid", {
      __tilesetDefUid: 5,
      intGridCsv: [0, 0, 2, 1, 1, 1],
      autoLayerTiles,
    }),
    ldtkLayer("Zones", "IntGrid", { intGridCsv: [0, 0, 0, 0, 0, 1] }),
    ldtkLayer("Far", "Tiles", {
      layerDefUid: 2,
      __tilesetDefUid: 5,
      __pxTotalOffsetX: 3,
      __opacity: 0.5,
    }),
  ];
  const background = {
    bgRelPath: "sky.png",
    __bgPos: { topLeftPx: [1, 2], scale: [2, 2], cropRect: [0, 0, 5, 5] },
  };
  const {
    levels: [map],
  } = await openLdtk({ "world/game.ldtk": ldtk([ldtkLevel("Cave", layers, background)]) });
  expect(map.layers).toMatchObject([
    { kind: "image", picture: { path: "world/sky.png" }, offset: { x: 1, y: 2 } },
    {
      name: "Far",
      kind: "tiles",
      count: 0,
      alpha: 0.5,
      offset: { x: 3, y: 0 },
      parallax: { x: 0.75, y: 0.5 },
    },
    { name: "Zones", kind: "grid" },
    { name: "Rock", kind: "tiles", count: 2 },
    { name: "Things", kind: "objects" },
  ]);
  expect(cellAt(map, "Rock", { x: 1, y: 11 })).toMatchObject({ tile: 0x80000006, value: 1 });
  expect(mapColliders(map, { from: "Rock", value: "rock" })).toEqual([
    { collider: "wall", x: 15, y: 15, width: 30, height: 10 },
  ]);
  const outline = [
    { x: 0, y: 1 },
    { x: 1, y: 0 },
    { x: 1, y: 1 },
  ];
  expect(mapColliders(map, { from: "Rock", value: 2, outline })).toEqual([
    {
      collider: "wall",
      x: 25,
      y: 5,
      outline: [
        { x: -5, y: 5 },
        { x: 5, y: -5 },
        { x: 5, y: 5 },
      ],
    },
  ]);
  expect(() => mapColliders(map, { from: "Rock", value: "rok" })).toThrow(/"rock", "ramp"/);
});

test("an entity is placed by its middle, and its fields are typed", async () => {
  const fieldInstances = [
    field("hp", "Int", 3),
    field("mood", "LocalEnum.Mood", null),
    field("key", "EntityRef", { entityIid: "key-id" }),
    field("route", "Array<Point>", [{ cx: 1, cy: 0 }]),
    field("song", "FilePath", "../song.ogg"),
  ];
  const entityInstances = [
    {
      __identifier: "Door",
      iid: "door-id",
      px: [15, 20],
      __pivot: [0.5, 1],
      width: 10,
      height: 16,
      fieldInstances,
    },
  ];
  const level = ldtkLevel("Cave", [
    ldtkLayer("Things", "Entities", { entityInstances, __pxTotalOffsetY: 1 }),
  ]);
  const { levels } = await openLdtk({ "world/game.ldtk": ldtk([level]) });
  expect(levels[0].objects).toMatchObject([
    { id: "door-id", name: "Door", type: "Door", x: 15, y: 13, width: 10, height: 16 },
  ]);
  expect(levels[0].objects[0].properties).toEqual({
    hp: 3,
    mood: null,
    key: "key-id",
    route: [{ x: 15, y: 6, column: 1, row: 0 }],
    song: "song.ogg",
  });
});

test("levels come from all worlds and from outside files, with their places and neighbours", async () => {
  const __neighbours = [{ levelIid: "B-id", dir: "e" }];
  const worlds = [
    {
      identifier: "Road",
      worldLayout: "LinearHorizontal",
      levels: [
        ldtkLevel("A", null, { externalRelPath: "game/A.ldtkl", __neighbours }),
        ldtkLevel("B", []),
      ],
    },
    { identifier: "Town", worldLayout: "Free", levels: [ldtkLevel("C", [], { worldX: -70 })] },
  ];
  const { levels } = await openLdtk({
    "game.ldtk": ldtk([], { worlds }),
    "game/A.ldtkl": ldtkLevel("A", [ldtkLayer("Things", "Entities")]),
  });
  expect(levels).toMatchObject([
    {
      name: "A",
      world: "Road",
      worldX: 0,
      layers: [{ name: "Things" }],
      neighbours: [{ id: "B-id", name: "B", direction: "e" }],
    },
    { name: "B", worldX: 30 },
    { name: "C", world: "Town", worldX: -70 },
  ]);
});

test("a large tile stands on its layer's pivot, and an entity of a hidden layer is hidden", async () => {
  const entity = {
    iid: "a",
    __identifier: "Bat",
    px: [0, 0],
    __pivot: [0, 0],
    width: 1,
    height: 1,
  };
  const layers = [
    ldtkLayer("Things", "Entities", { visible: false, entityInstances: [entity] }),
    ldtkLayer("Trees", "Tiles", {
      __gridSize: 4,
      __tilesetDefUid: 5,
      gridTiles: [{ px: [4, 4], src: [0, 0] }],
    }),
  ];
  const project = ldtk([ldtkLevel("Wood", layers)]);
  Object.assign(project.defs.layers[0], { tilePivotX: 0.5, tilePivotY: 1 });
  const {
    levels: [map],
  } = await openLdtk({ "world/game.ldtk": project });
  // A tile of 10 is centred on a cell of 4, with its foot on the cell's.
  expect([...map.layers[0].stacks.values()].flat()).toMatchObject([{ x: -3, y: 0 }]);
  expect(map.objects[0].visible).toBe(false);
});
