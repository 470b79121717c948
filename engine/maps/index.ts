export { loadTiled, type TiledOptions } from "./tiled/load.ts";
export { loadLdtk, type LdtkLevel } from "./ldtk/load.ts";
export { createMap, type MapPlan } from "./create-map.ts";
export type { ReadFile } from "./reading/files.ts";
export type { MapLayer, MapObject, MapProperties, MapTile, MapValue, TileMap } from "./model.ts";

export { cellAt, type CellPlace, type MapCell } from "./cells.ts";
export type { Level } from "./grid/edits.ts";
export { tileLevel, type LevelEvents, type WallOptions } from "./level.ts";
export { mapColliders, type ColliderOptions } from "./walls/colliders.ts";
export type { MapCollider } from "./walls/merge.ts";
export { mapGrid, type MapGridOptions } from "./path-grid.ts";
