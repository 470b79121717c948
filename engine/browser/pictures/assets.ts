import { Assets, Texture, type Container, type Renderer } from "pixi.js";
import { choices, invalid, messageOf } from "../data/describe.ts";
import { destroyTree } from "./views/destroy.ts";
import type { ViewContext } from "./views/view.ts";

/** A file's URL, or a function that returns a Pixi object to be drawn into a texture. */
export type Asset = string | (() => Container);

const DRAWN_RESOLUTION = 3;

/** One game's assets, by name. Files stay in Pixi's cache, which other games may share. */
export class AssetCache implements ViewContext {
  readonly #sources: [string, Asset][];
  readonly #loaded = new Map<string, unknown>();
  readonly #drawn: Texture[] = [];

  constructor(assets: Readonly<Record<string, Asset>>) {
    this.#sources = Object.entries(assets);
    for (const [name, source] of this.#sources) {
      if (typeof source === "string" || typeof source === "function") continue;
      throw invalid(`Asset "${name}" must be a URL or a function that draws it`, source);
    }
  }

  readonly asset = (name: string): unknown => {
    if (this.#loaded.has(name)) return this.#loaded.get(name);
    throw new TypeError(`there is no asset "${name}". Use ${choices(this.#loaded.keys())}.`);
  };

  readonly texture = (name: string): Texture => {
    const texture = this.asset(name);
    if (texture instanceof Texture) return texture;
    throw new TypeError(`asset "${name}" is not a picture.`);
  };

  async load(onProgress: (share: number) => void): Promise<void> {
    const files = this.#sources.filter(
      (entry): entry is [string, string] => typeof entry[1] === "string",
    );
    let done = 0;
    await Promise.all(
      files.map(async ([name, url]) => {
        this.#loaded.set(name, await loadFile(name, url));
        onProgress(++done / files.length);
      }),
    );
  }

  /** Draws the generated textures, which a lost WebGL context takes with it. */
  draw(renderer: Renderer): void {
    for (const [name, source] of this.#sources) {
      if (typeof source === "string") continue;
      const target = source();
      const texture = renderer.generateTexture({
        target,
        resolution: DRAWN_RESOLUTION,
        antialias: true,
      });
      destroyTree(target);
      this.#loaded.set(name, texture);
      this.#drawn.push(texture);
    }
  }

  destroy(): void {
    for (const texture of this.#drawn.splice(0)) texture.destroy(true);
  }
}

async function loadFile(name: string, url: string): Promise<unknown> {
  try {
    const value: unknown = await Assets.load(url);
    if (value === null) throw new Error("Pixi has no loader for that kind of file.");
    return value;
  } catch (cause) {
    const reason = messageOf(cause).split("\n").at(-1);
    throw new Error(`Cannot load asset "${name}" from "${url}". ${reason}`, { cause });
  }
}
