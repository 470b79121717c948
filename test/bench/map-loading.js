// The time that a map takes to load, at two sizes that are ten times apart.
import { loadLdtk, loadTiled } from "escapement/maps";
import { layer, ldtk, ldtkLayer, ldtkLevel, packed, tileset, tmx } from "../support/maps.js";

const cellsOf = (side) => Array.from({ length: side * side }, (_, i) => 1 + ((i * 7) % 8));

const FORMS = {
  "Tiled, CSV": (side) => [
    loadTiled,
    tmx(tileset() + layer([cellsOf(side)], { width: side, height: side })),
  ],
  "Tiled, zlib": (side) => [
    loadTiled,
    tmx(
      `${tileset()}<layer width="${side}" height="${side}"><data encoding="base64" compression="zlib">${packed(cellsOf(side))}</data></layer>`,
    ),
  ],
  LDtk(side) {
    const gridTiles = cellsOf(side).map((_, i) => ({
      px: [10 * (i % side), 10 * Math.floor(i / side)],
      src: [0, 0],
    }));
    const ground = ldtkLayer("Ground", "Tiles", {
      __cWid: side,
      __cHei: side,
      __tilesetDefUid: 5,
      gridTiles,
    });
    return [
      async (...all) => (await loadLdtk(...all)).levels[0],
      JSON.stringify(ldtk([ldtkLevel("A", [ground])])),
    ];
  },
};

async function leastTime(side, form) {
  const [load, text] = form(side);
  let least = Infinity;
  for (let run = 0; run < 4; run++) {
    const started = performance.now();
    const map = await load("map", { read: () => text });
    least = Math.min(least, performance.now() - started);
    if (map.layers[0].count !== side * side) throw new Error("The map has lost tiles.");
  }
  return least;
}

const figures = [];
for (const [name, form] of Object.entries(FORMS)) {
  const [small, large] = [await leastTime(316, form), await leastTime(1000, form)];
  figures.push(
    [`${name}: ms to load 1,000 by 1,000 tiles`, large],
    [`${name}: that over a tenth of the tiles`, large / small, { atMost: 20 }],
  );
}
console.log(JSON.stringify(figures));
