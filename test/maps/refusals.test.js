import fc from "fast-check";
import { mapColliders } from "escapement/maps";
import { expect, test } from "vitest";
import {
  layer,
  ldtk,
  ldtkLayer,
  ldtkLevel,
  openLdtk,
  openTiled,
  packed,
  tileset,
  tmx,
} from "../support/maps.js";

const GOOD = tmx(
  `${tileset()}${layer([[1, 2, 3]])}<objectgroup name="Things"><object id="1" x="1" y="2"><polygon points="0,0 4,0 0,2"/></object></objectgroup>`,
);
const zlibLayer = (data, size = 'width="3" height="1"') =>
  tmx(
    `${tileset()}<layer name="a" ${size}><data encoding="base64" compression="zlib">${data}</data></layer>`,
  );
const withTemplate = tmx('<objectgroup><object id="1" template="a.tx"/></objectgroup>');
const spoilt = (data) =>
  Buffer.from(
    Buffer.from(data, "base64").map((byte, i, all) => byte ^ Number(i === all.length - 1)),
  ).toString("base64");

test.each([
  ["empty", { "map.tmx": " " }, /"map.tmx": it is empty/],
  [
    "cut",
    { "map.tmx": GOOD.slice(0, -20) },
    /"map.tmx": it is damaged: its XML is cut short.*line 2/,
  ],
  [
    "cut JSON",
    { "map.tmj": '{"type":"map","wid' },
    /"map.tmj": it is damaged: its JSON is cut short/,
  ],
  ["foreign", { "map.tmx": "<svg/>" }, /"map.tmx": it is not a Tiled map/],
  ["a picture", { "map.png": Uint8Array.of(0x89, 0x50) }, /"map.png": it is not UTF-8 text/],
  ["a web page", { "map.tmx": "<!DOCTYPE html><html>" }, /it is a web page/],
  ["a tileset", { "map.tsx": tileset() }, /not a Tiled map, but a tileset/],
  ["from LDtk", { "map.ldtk": ldtk([]) }, /Use loadLdtk/],
  ["newer", { "map.tmx": tmx("", { version: "2.0" }) }, /2.0, is newer than 1.12/],
  ["oblique", { "map.tmx": tmx("", { orientation: "oblique" }) }, /orientation "oblique".*lacks/],
  [
    "missing a tileset",
    { "a/map.tmx": tmx('<tileset firstgid="1" source="t.tsx"/>') },
    /"a\/t.tsx", which "a\/map.tmx" needs: there is no such file/,
  ],
  [
    "missing a tile",
    { "map.tmx": tmx(tileset() + layer([[9]])) },
    /damaged at "layers.0": no tileset has the tile 9/,
  ],
  [
    "missing cells",
    { "map.tmx": tmx(tileset() + layer([[1, 1]], { width: 3 })) },
    /fewer cells than the 3/,
  ],
  [
    "wrong in a size",
    { "map.tmx": tmx("", { tilewidth: "wide" }) },
    /at "tilewidth": "wide" is not a whole number/,
  ],
  [
    "wrong in its checksum",
    { "map.tmx": zlibLayer(spoilt(packed([1, 2, 3]))) },
    /zlib data is broken/,
  ],
  [
    "larger once unpacked",
    { "map.tmx": zlibLayer(packed(new Uint32Array(5e6))) },
    /more cells than the 3/,
  ],
  [
    "too large",
    { "map.tmx": zlibLayer("", 'width="99999" height="99999"') },
    /past the limit of 33,554,432 cells/,
  ],
  [
    "too deep",
    { "map.tmx": tmx("<group>".repeat(9999) + "</group>".repeat(9999)) },
    /limit of 100 levels/,
  ],
  ["its own tileset", { "map.tmx": tmx('<tileset firstgid="1" source="map.tmx"/>') }, /loop/],
  [
    "a loop of tilesets",
    {
      "map.tmx": tmx('<tileset firstgid="1" source="t.tsx"/>'),
      "t.tsx": '<tileset source="t.tsx"/>',
    },
    /"t.tsx".*loop/,
  ],
  [
    "a loop of templates",
    { "map.tmx": withTemplate, "a.tx": '<template><object template="a.tx"/></template>' },
    /"a.tx".*loop/,
  ],
])("a Tiled map that is %s is refused, by file and cause", async (_, files, message) => {
  await expect(openTiled(files)).rejects.toThrow(message);
});

test("zstd cannot ask for a large window, many blocks or a second frame", async () => {
  const start = [0x28, 0xb5, 0x2f, 0xfd, 0, 20 << 3];
  const last = [(12 << 3) | 1, 0, 0, 1, ...Array(11).fill(0)];
  const open = (...parts) => {
    const data = Buffer.from(parts.flat()).toString("base64");
    return openTiled({ "map.tmx": zlibLayer(data).replace("zlib", "zstd") });
  };
  expect((await open(start, last)).layers[0].count).toBe(1);
  await expect(open(start, Array(300).fill(0), last)).rejects.toThrow(/too many blocks/);
  await expect(open(start, last, start, last)).rejects.toThrow(/goes on after its end/);
});

const outside = ldtkLevel("A", null, { externalRelPath: "A.ldtkl" });

test.each([
  ["from Tiled", { "a.tmx": GOOD }, /"a.tmx": it is a Tiled map. Use loadTiled/],
  ["foreign", { "a.ldtk": {} }, /not an LDtk project/],
  ["newer", { "a.ldtk": ldtk([], { jsonVersion: "2.0.0" }) }, /newer than 1.5/],
  ["older", { "a.ldtk": ldtk([], { jsonVersion: "0.9.3" }) }, /Save it with a newer LDtk/],
  ["missing a level", { "a.ldtk": ldtk([outside]) }, /"A.ldtkl", which "a.ldtk" needs/],
  ["a loop", { "a.ldtk": ldtk([outside]), "A.ldtkl": outside }, /"A.ldtkl".*loop/],
  [
    "missing cells",
    { "a.ldtk": ldtk([ldtkLevel("A", [ldtkLayer("G", "IntGrid", { intGridCsv: [1] })])]) },
    /at "A.layerInstances.0.intGridCsv"/,
  ],
])("an LDtk project that is %s is refused, by file and cause", async (_, files, message) => {
  await expect(openLdtk(files)).rejects.toThrow(message);
});

const GOOD_LDTK = JSON.stringify(
  ldtk([
    ldtkLevel("A", [
      ldtkLayer("Ground", "IntGrid", {
        __tilesetDefUid: 5,
        intGridCsv: [0, 0, 2, 1, 1, 1],
        gridTiles: [{ px: [0, 0], src: [10, 0] }],
      }),
    ]),
  ]),
);

test.each([
  ["map.tmx", GOOD, openTiled],
  ["map.ldtk", GOOD_LDTK, openLdtk],
])(
  "a damaged %s opens as a map that works, or is refused in our own words",
  async (name, good, open) => {
    const damage = fc.tuple(
      fc.nat(good.length),
      fc.nat(6),
      fc.constantFrom("", "-", "9e99", "0", '"', "null", "[]", "{}", ".5", "x"),
    );
    let refusals = 0;
    const property = fc.asyncProperty(damage, async ([at, length, text]) => {
      const result = await open({
        [name]: good.slice(0, at) + text + good.slice(at + length),
      }).catch((error) => error);
      if (result instanceof Error) {
        refusals++;
        expect(result.message).toMatch(`Cannot read "${name}": it`);
        expect(result.message).not.toMatch(/is not a function|properties of|not iterable/);
        return;
      }
      const map = result.levels?.[0] ?? result;
      for (const { name: from } of map.layers) {
        expect(mapColliders(map, { from }).filter(({ x, y }) => !Number.isFinite(x + y))).toEqual(
          [],
        );
      }
    });
    await fc.assert(property, { seed: 17, numRuns: 1500 });
    expect(refusals).toBeGreaterThan(500);
    for (let length = 0; length < good.length; length++) {
      await expect(open({ [name]: good.slice(0, length) })).rejects.toThrow(
        `Cannot read "${name}"`,
      );
    }
  },
);
