import { Container } from "pixi.js";
import { byRunningOrder } from "../../store/index.ts";
import type { Actor } from "./actor.ts";

/** One of a game's `layers`. */
export interface LayerOptions {
  /** How much it follows the camera: 1 (default) is the world, less is far away, 0 is a fixed HUD. */
  parallax?: number;
}

/** Pixi removes one child in linear time, so past this many it is quicker to start afresh. */
const MAX_SINGLE_REMOVALS = 64;

/** Draws its actors by `z` and then in running order, so a picture follows from the state alone. */
export class Layer extends Container {
  readonly parallax: number;
  #actors: Actor[] = [];
  readonly #leaving: Actor[] = [];

  constructor(label: string, { parallax = 1 }: LayerOptions) {
    // As a render group it follows the camera with one matrix, however much it holds.
    super({ label, isRenderGroup: true, sortableChildren: true });
    this.parallax = parallax;
  }

  enter(actor: Actor): void {
    this.#actors.push(actor);
    this.addChild(actor.object!);
  }

  /** `sweep` must follow before the layer is drawn. */
  leave(actor: Actor): void {
    this.#leaving.push(actor);
  }

  sweep(): void {
    if (this.#leaving.length === 0) return;
    this.#actors = this.#actors.filter((actor) => !actor.isGone);
    if (this.#leaving.length > MAX_SINGLE_REMOVALS) {
      this.removeChildren();
      for (const actor of this.#actors) this.addChild(actor.object!);
    } else {
      for (const actor of this.#leaving) this.removeChild(actor.object!);
    }
    this.#leaving.length = 0;
  }

  /** The running order may have changed. */
  reorder(): void {
    this.children[0]?.depthOfChildModified();
  }

  override sortChildren = (): void => {
    if (!this.sortDirty) return;
    this.sortDirty = false;
    this.#actors.sort((a, b) => a.z - b.z || byRunningOrder(a.ref, b.ref));
    this.#actors.forEach((actor, index) => {
      this.children[index] = actor.object!;
    });
  };
}
