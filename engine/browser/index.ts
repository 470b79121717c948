export { startGame, type Game } from "./start-game.ts";
export type { FrameStats, GameOptions } from "./game-options.ts";
export type { LayerOptions } from "./renderer/layer.ts";
export type { Asset } from "./pictures/assets.ts";
export type { Bindings } from "./input/bindings.ts";

export { graphics } from "./views/graphics.ts";
export { group, type GroupPart } from "./views/group.ts";
export { shape, type ShapeLook } from "./views/shape.ts";
export { sprite, type SpriteOptions } from "./views/sprite.ts";
export { text, type TextOptions } from "./views/text.ts";
export { particles, type ParticleOptions } from "./views/particles.ts";
export { tileMap, type TileMapOptions } from "./tiles/tile-map.ts";
export { mapTile } from "./tiles/map-tile.ts";
export { fade, repeating } from "./interface/backdrops.ts";
export { bitmapText } from "./interface/bitmap-text.ts";
export { panel, type PanelOptions } from "./interface/panel.ts";
export { clickable, draggable } from "./interface/pointable.ts";
export type { View, ViewContext, Views } from "./views/view.ts";

export { createAudio, type GameAudio, type PlayOptions } from "./audio/audio.ts";
export type { Sound } from "./audio/load.ts";
export type { Voice } from "./audio/voice.ts";
export { createSaveSlot, type SaveSlot } from "./save-slot.ts";
