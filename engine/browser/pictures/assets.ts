import {
  Assets,
  BitmapFont,
  ImageSource,
  RenderTexture,
  Spritesheet,
  Texture,
  type Container,
  type Renderer,
  type SCALE_MODE,
  type TextureSource,
} from "pixi.js";
import { choices, invalid, messageOf } from "../../data/describe.ts";
import { destroyTree } from "../views/destroy.ts";
import type { ViewContext } from "../views/view.ts";

/** A file's URL, or a function that returns a Pixi object to be drawn into a texture. */
export type Asset = string | (() => Container);

const DRAWN_RESOLUTION = 3;
const USERS = Symbol.for("escapement.users");

/** One game's assets, by name. Files stay in Pixi's cache, which other games may share. */
export class AssetCache implements ViewContext {
  #sources: [string, Asset][];
  /** The files that this game has loaded, as Pixi has them. */
  readonly #files = new Map<string, unknown>();
  readonly #loaded = new Map<string, unknown>();
  /** The pictures that only this game has, each with the one that it was cut from. */
  readonly #own = new Map<TextureSource, unknown>();
  readonly #caches = new WeakMap<object, unknown>();
  #renderer: Renderer | undefined;
  readonly scaleMode: SCALE_MODE;

  constructor(assets: Readonly<Record<string, Asset>>, pixelArt: boolean) {
    this.scaleMode = pixelArt ? "nearest" : "linear";
    this.#sources = checkAssets(assets);
  }

  readonly asset = (name: string): unknown => {
    if (this.#loaded.has(name)) return this.#loaded.get(name);
    throw new TypeError(`there is no asset "${name}". Use ${choices(this.#loaded.keys())}.`);
  };

  readonly texture = (name: string): Texture => {
    const texture = this.asset(name);
    if (texture instanceof Texture) return texture;
    if (texture instanceof Spritesheet) {
      return this.cache(texture, () => new Texture({ source: texture.textureSource }));
    }
    throw new TypeError(`asset "${name}" is not a picture.`);
  };

  has(name: string): boolean {
    return this.#loaded.has(name);
  }

  /** What a view keeps once for each game. */
  cache<T>(key: object, make: () => T): T {
    if (!this.#caches.has(key)) this.#caches.set(key, make());
    return this.#caches.get(key) as T;
  }

  /** Has a picture destroyed with the game, or when the texture that it was cut from is freed. */
  own<S extends TextureSource>(source: S, texture?: Texture): S {
    this.#own.set(source, texture?.source);
    return source;
  }

  /** A texture as something that a canvas can draw. There is none of a video or a compressed picture. */
  pixelsOf(texture: Texture): CanvasImageSource | undefined {
    if (texture instanceof RenderTexture) {
      return this.#renderer!.extract.canvas(texture) as HTMLCanvasElement;
    }
    return texture.source instanceof ImageSource
      ? (texture.source.resource as CanvasImageSource)
      : undefined;
  }

  async load(onProgress: (share: number) => void): Promise<void> {
    const files = this.#sources.filter(
      (entry): entry is [string, string] =>
        typeof entry[1] === "string" && !this.#loaded.has(entry[0]),
    );
    let done = 0;
    await Promise.all(
      files.map(async ([name, url]) => {
        const file = await loadFile(name, url);
        countUsers(file, 1);
        this.#files.set(name, file);
        this.#loaded.set(name, this.#styled(file));
        onProgress(++done / files.length);
      }),
    );
    await Promise.all(files.map(([name, url]) => linkPacks(name, url, this.#loaded.get(name))));
  }

  /** Makes these the assets, and returns the function that frees the others. `load` and `draw` must follow. */
  replace(assets: Readonly<Record<string, Asset>>): () => void {
    const dropped = this.#sources.filter(([name, source]) => assets[name] !== source);
    const freeing = dropped.map(([name, source]) => ({
      source,
      file: this.#files.get(name),
      shown: this.#loaded.get(name),
    }));
    this.#sources = checkAssets(assets);
    for (const [name] of dropped) {
      this.#loaded.delete(name);
      this.#files.delete(name);
    }
    return () => {
      for (const { source, file, shown } of freeing) {
        const isStillShown = [...this.#loaded.values()].includes(shown);
        const picture =
          shown instanceof Spritesheet
            ? shown.textureSource
            : (shown as Texture | undefined)?.source;
        for (const [own, origin] of isStillShown ? [] : this.#own) {
          if (picture && (own === picture || origin === picture) && this.#own.delete(own)) {
            own.destroy();
          }
        }
        if (countUsers(file, -1) === 0) void Assets.unload(source as string);
      }
    };
  }

  /** Another game may show the same file smoothly, so pixel art gets a texture of its own. */
  #styled(asset: unknown): unknown {
    const { scaleMode } = this;
    if (scaleMode === "linear") return asset;
    if (asset instanceof Spritesheet) asset.textureSource.scaleMode = scaleMode;
    if (asset instanceof BitmapFont) {
      for (const { texture } of asset.pages) texture.source.scaleMode = scaleMode;
    }
    if (!(asset instanceof Texture && asset.source instanceof ImageSource)) return asset;
    const { resource, resolution, alphaMode } = asset.source;
    return new Texture({
      source: this.own(new ImageSource({ resource, resolution, alphaMode, scaleMode })),
    });
  }

  /** Draws the generated textures, which a lost WebGL context takes with it. */
  draw(renderer: Renderer, onlyNew = false): void {
    const { scaleMode } = this;
    this.#renderer = renderer;
    for (const [name, source] of this.#sources) {
      if (typeof source === "string" || (onlyNew && this.#loaded.has(name))) continue;
      const target = source();
      const texture = renderer.generateTexture({
        target,
        resolution: scaleMode === "linear" ? DRAWN_RESOLUTION : 1,
        antialias: scaleMode === "linear",
        textureSourceOptions: { scaleMode },
      });
      destroyTree(target);
      this.#loaded.set(name, texture);
      this.own(texture.source);
    }
  }

  destroy(): void {
    for (const source of this.#own.keys()) source.destroy();
    this.#own.clear();
    for (const file of this.#files.values()) countUsers(file, -1);
    this.#files.clear();
  }
}

export function checkAssets(assets: Readonly<Record<string, Asset>>): [string, Asset][] {
  const entries = Object.entries(assets);
  for (const [name, source] of entries) {
    if (typeof source === "string" || typeof source === "function") continue;
    throw invalid(`Asset "${name}" must be a URL or a function that draws it`, source);
  }
  return entries;
}

/** Games on one page share Pixi's files, so the count of those that use one is kept on it. */
function countUsers(file: unknown, change: number): number | undefined {
  if (!(file instanceof Texture || file instanceof Spritesheet)) return undefined;
  const counted = file as { [USERS]?: number };
  counted[USERS] = (counted[USERS] ?? 0) + change;
  return counted[USERS];
}

async function loadFile(name: string, url: string): Promise<unknown> {
  try {
    const value: unknown = await Assets.load(
      /\.json([?#]|$)/.test(url) ? { src: url, data: { ignoreMultiPack: true } } : url,
    );
    // Pixi names a font after its file. It gets its key as a second name.
    if ([value].flat()[0] instanceof FontFace) {
      document.fonts.add(await new FontFace(name, `url(${JSON.stringify(url)})`).load());
    }
    if (value === null) throw new Error("Pixi has no loader for that kind of file.");
    return value;
  } catch (cause) {
    const reason = messageOf(cause).split("\n").at(-1);
    throw new Error(`Cannot load asset "${name}" from "${url}". ${reason}`, { cause });
  }
}

/** Pixi would have each file of a multipack wait for the others, so each is loaded alone and linked here. */
async function linkPacks(name: string, url: string, sheet: unknown): Promise<void> {
  if (!(sheet instanceof Spritesheet)) return;
  const [, folder, query] = /^([^?#]*\/)?[^/?#]*(.*)$/s.exec(url)!;
  const files: string[] = sheet.data.meta.related_multi_packs ?? [];
  const others = files.map((file) => `${folder ?? ""}${file}${query}`);
  sheet.linkedSheets = (await Promise.all(
    others.map((other) => loadFile(name, other)),
  )) as Spritesheet[];
}
