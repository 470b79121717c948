import { readerOf, type StateReader } from "../../store/index.ts";
import { checkAssets, type Asset } from "./assets.ts";

type Assets = Readonly<Record<string, Asset>>;

/** Knows which assets the state's scene needs. It reads the state, so a load and a seek count as a switch does. */
export class SceneAssets {
  readonly #reader: StateReader;
  readonly #shared: Assets;
  readonly #byScene: Map<unknown, Assets>;
  #taken: Assets | undefined;

  constructor(store: unknown, shared: Assets, byScene: Readonly<Record<string, Assets>>) {
    this.#reader = readerOf(store);
    this.#shared = shared;
    this.#byScene = new Map(Object.entries(byScene));
    for (const assets of this.#byScene.values()) checkAssets(assets);
  }

  get haveChanged(): boolean {
    return this.#byScene.size > 0 && this.#own() !== this.#taken;
  }

  take(): Assets {
    this.#taken = this.#own();
    return { ...this.#shared, ...this.#taken };
  }

  #own(): Assets | undefined {
    const ref = this.#reader.find("scene");
    return ref && this.#byScene.get(this.#reader.peek(ref).name);
  }
}
