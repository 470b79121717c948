// Small maps for tests, as text.
import { deflateSync } from "node:zlib";
import { loadLdtk, loadTiled } from "escapement/maps";

/** A `read` over files in memory. An object is written as JSON. */
export const readerOf = (files) => (path) => {
  if (!Object.hasOwn(files, path)) throw new Error("there is no such file");
  const file = files[path];
  return typeof file === "string" || ArrayBuffer.isView(file) ? file : JSON.stringify(file);
};

/** These open the first of the files. */
export const openTiled = (files, options) =>
  loadTiled(Object.keys(files)[0], { read: readerOf(files), ...options });
export const openLdtk = (files) => loadLdtk(Object.keys(files)[0], { read: readerOf(files) });

export const attributes = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => `${name}="${value}"`)
    .join(" ");

export function tmx(body, fields) {
  const all = {
    version: "1.10",
    orientation: "orthogonal",
    width: 3,
    height: 2,
    tilewidth: 10,
    tileheight: 10,
    ...fields,
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n<map ${attributes(all)}>${body}</map>`;
}

/** Eight tiles of 10 by 10, in two rows. */
export function tileset(body = "", fields = { firstgid: 1 }) {
  const all = { name: "tiles", tilewidth: 10, tileheight: 10, ...fields };
  return `<tileset ${attributes(all)}><image source="tiles.png" width="40" height="20"/>${body}</tileset>`;
}

export function layer(rows, fields) {
  const all = { name: "Ground", width: rows[0].length, height: rows.length, ...fields };
  return `<layer ${attributes(all)}><data encoding="csv">${rows.join(",\n")}</data></layer>`;
}

export const packed = (cells, pack = deflateSync) =>
  pack(Buffer.from(Uint32Array.from(cells).buffer)).toString("base64");

export function ldtkLayer(name, type, fields) {
  return {
    __identifier: name,
    __type: type,
    __cWid: 3,
    __cHei: 2,
    __gridSize: 10,
    layerDefUid: 1,
    autoLayerTiles: [],
    gridTiles: [],
    entityInstances: [],
    ...fields,
  };
}

export function ldtkLevel(name, layerInstances, fields) {
  return {
    identifier: name,
    iid: `${name}-id`,
    worldX: 0,
    worldY: 0,
    pxWid: 30,
    pxHei: 20,
    layerInstances,
    ...fields,
  };
}

export function ldtk(levels, fields) {
  const intGridValues = [
    { value: 1, identifier: "rock" },
    { value: 2, identifier: "ramp" },
  ];
  const tiles = {
    uid: 5,
    identifier: "tiles",
    relPath: "tiles.png",
    pxWid: 40,
    pxHei: 20,
    tileGridSize: 10,
  };
  const layers = [
    { uid: 1, intGridValues },
    { uid: 2, parallaxFactorX: 0.25, parallaxFactorY: 0.5 },
  ];
  return { jsonVersion: "1.5.3", defs: { layers, tilesets: [tiles] }, levels, ...fields };
}
