import {
  Container,
  Rectangle,
  type Filter,
  type InstructionSet,
  type RenderLayer,
  type Renderer,
} from "pixi.js";
import { List } from "../../data/list.ts";
import { byRunningOrder } from "../../store/index.ts";
import { ActorGrid, reaches, type Viewport } from "./actor-grid.ts";
import type { Actor } from "./actor.ts";
import type { Quad } from "./quad.ts";

/** One of a game's `layers`. */
export interface LayerOptions {
  /** How much it follows the camera: 1 (default) is the world, less is far away, 0 is a fixed HUD. */
  parallax?: number;
  /** Pixi filters over the whole layer. Call `redraw` after changing one. */
  filters?: readonly Filter[];
}

export interface Screen {
  width: number;
  height: number;
  pixelArt: boolean;
}

/** In pixels. A corner that is half way between two then always rounds the same way. */
const TIE_BREAK = 1 / 64;

/**
 * Draws the actors that are in view, by `z` and then in running order, so a picture
 * follows from the state alone.
 */
export class Layer extends Container {
  readonly parallax: number;
  readonly isPixelArt: boolean;
  /** What stands on the stage: the layer itself, or a container with its filters. */
  readonly holder: Container;
  resolution = 1;
  zoom = 1;
  readonly #width: number;
  readonly #height: number;
  readonly #viewport: Viewport;
  readonly #grid = new ActorGrid();
  /** The actors that are `isListed`: first those that are `#arranged`, and then the newcomers. */
  readonly listed = new List<Actor>();
  #arranged = 0;
  #size = 0;
  #hasLeavers = false;
  #isInOrder = true;
  #hasViewMoved = false;

  constructor(
    label: string,
    { parallax = 1, filters }: LayerOptions,
    { width, height, pixelArt }: Screen,
  ) {
    // As a render group it follows the camera with one matrix, however much it holds.
    super({ label, isRenderGroup: true });
    if (!("collectRenderablesSimple" in Container.prototype)) {
      throw new Error(
        "This version of pixi.js has changed how it draws, so sprites would not show. Install pixi.js 8.23.",
      );
    }
    this.parallax = parallax;
    this.isPixelArt = pixelArt;
    this.holder = this;
    if (filters?.length) {
      // Quads have no bounds that Pixi could measure, so the filters cover the screen.
      this.holder = new Container({ filters: [...filters], children: [this] });
      this.holder.filterArea = new Rectangle(0, 0, width, height);
    }
    this.#width = width;
    this.#height = height;
    this.#viewport = { left: 0, top: 0, right: width, bottom: height };
  }

  /** How many of its actors are out of view. */
  get culledCount(): number {
    return this.#size - this.listed.length;
  }

  enter(actor: Actor): void {
    actor.layer = this;
    this.#size++;
  }

  leave(actor: Actor): void {
    this.#size--;
    this.#grid.remove(actor);
    if (actor.isShown) this.#setShown(actor, false);
  }

  /** Call when an actor's place, reach or `z` may have changed. */
  locate(actor: Actor): void {
    const isInView = this.#isInView(actor);
    if (isInView !== actor.isShown) this.#setShown(actor, isInView);
    if (!isInView) return this.#grid.update(actor);
    actor.place();
    if (actor.z === actor.sortedZ) return;
    this.#isInOrder = false;
    actor.sortedZ = actor.z;
  }

  repack(quad: Quad): void {
    if (!this.renderGroup.structureDidChange && quad.isVisible) quad._batcher.updateElement(quad);
  }

  rebatch(): void {
    this.renderGroup.structureDidChange = true;
  }

  /** Pixi calls this to learn what to draw, which is more than the children. */
  override collectRenderablesSimple(
    instructions: InstructionSet,
    renderer: Renderer,
    renderLayer: RenderLayer,
  ): void {
    const { items, length } = this.listed;
    const { batch } = renderer.renderPipes;
    for (let i = 0; i < length; i++) {
      const { quad, object } = items[i];
      if (!quad) object!.collectRenderables(instructions, renderer, renderLayer);
      else if (quad.isVisible) batch.addToBatch(quad, instructions);
    }
  }

  snap(at: number): number {
    if (!this.isPixelArt || this.rotation !== 0) return at;
    const density = this.resolution * this.zoom;
    return roundHalfDown(at * density) / density;
  }

  /** Puts the point `x`, `y` in the middle of the screen. */
  lookAt(x: number, y: number, zoom: number, rotation: number, resolution: number): void {
    const isRescaled =
      Math.abs(zoom) !== this.zoom ||
      (rotation === 0) !== (this.rotation === 0) ||
      resolution !== this.resolution;
    const middleOf = (side: number): number =>
      this.isPixelArt
        ? (roundHalfDown((side / 2) * resolution) + TIE_BREAK) / resolution
        : side / 2;
    this.zoom = Math.abs(zoom);
    this.rotation = rotation;
    this.resolution = resolution;
    this.position.set(middleOf(this.#width), middleOf(this.#height));
    this.pivot.set(this.snap(x), this.snap(y));
    this.scale.set(zoom);
    this.#moveView();
    if (!isRescaled) return;
    const { items, length } = this.listed;
    for (let i = 0; i < length; i++) {
      if (items[i].isShown && (this.isPixelArt || items[i].object)) items[i].place();
    }
  }

  #moveView(): void {
    const cos = Math.abs(Math.cos(this.rotation));
    const sin = Math.abs(Math.sin(this.rotation));
    const across = (this.#width * cos + this.#height * sin) / 2 / Math.abs(this.scale.x);
    const down = (this.#width * sin + this.#height * cos) / 2 / Math.abs(this.scale.x);
    const { x, y } = this.pivot;
    const viewport = this.#viewport;
    if (
      viewport.left === x - across &&
      viewport.top === y - down &&
      viewport.right === x + across
    ) {
      return;
    }
    Object.assign(viewport, {
      left: x - across,
      top: y - down,
      right: x + across,
      bottom: y + down,
    });
    this.#hasViewMoved = true;
  }

  /** The running order may have changed. */
  reorder(): void {
    this.#isInOrder = false;
  }

  /** Settles what is drawn, and in which order. */
  arrange(): void {
    if (this.#hasViewMoved) this.#cull();
    this.removeLeavers();
    const listed = this.listed;
    const newcomers = listed.items.slice(this.#arranged, listed.length);
    for (const { object } of newcomers) if (object) this.addChild(object);
    if (!this.#isInOrder) this.#sort();
    else if (newcomers.length > 0) this.#merge(newcomers.sort(inDrawOrder));
    else return;
    this.#arranged = listed.length;
    this.#isInOrder = true;
    if (this.children.length < 2) return;
    for (let i = 0, next = 0; i < listed.length; i++) {
      const { object } = listed.items[i];
      if (object) this.children[next++] = object;
    }
  }

  removeLeavers(): void {
    if (!this.#hasLeavers) return;
    this.#hasLeavers = false;
    const listed = this.listed;
    const { items, length } = listed;
    const arranged = this.#arranged;
    const leavers: Container[] = [];
    let kept = 0;
    listed.length = 0;
    for (let i = 0; i < length; i++) {
      const actor = items[i];
      const { isShown, object } = actor;
      if (isShown) listed.push(actor);
      else actor.isListed = false;
      if (i >= arranged) continue;
      if (!isShown) this.#arranged--;
      if (object?.parent !== this) continue;
      if (isShown) this.children[kept++] = object;
      else leavers.push(object);
    }
    items.length = listed.length;
    // Pixi removes one child in linear time, so those that leave are put last and go together.
    leavers.forEach((object, index) => {
      this.children[kept + index] = object;
    });
    if (leavers.length > 0) this.removeChildren(kept);
  }

  #sort(): void {
    const { items, length } = this.listed;
    let i = 1;
    while (i < length && inDrawOrder(items[i - 1], items[i]) < 0) i++;
    if (i >= length) return;
    this.listed.sort(inDrawOrder);
    this.rebatch();
  }

  /** Puts sorted newcomers into their places, which it finds by halving. */
  #merge(newcomers: readonly Actor[]): void {
    const { items } = this.listed;
    let end = this.#arranged;
    for (let left = newcomers.length; left > 0; left--) {
      const actor = newcomers[left - 1];
      let low = end > 0 && inDrawOrder(items[end - 1], actor) < 0 ? end : 0;
      for (let high = end; low < high;) {
        const middle = (low + high) >> 1;
        if (inDrawOrder(items[middle], actor) < 0) low = middle + 1;
        else high = middle;
      }
      for (; end > low; end--) items[end - 1 + left] = items[end - 1];
      items[low + left - 1] = actor;
    }
  }

  #cull(): void {
    this.#hasViewMoved = false;
    const { items, length } = this.listed;
    for (let i = 0; i < length; i++) {
      if (items[i].isShown && !this.#isInView(items[i])) this.locate(items[i]);
    }
    for (const actor of this.#grid.findIn(this.#viewport)) this.locate(actor);
  }

  #isInView(actor: Actor): boolean {
    return reaches(this.#viewport, actor.shownX, actor.shownY, actor.shownReach);
  }

  #setShown(actor: Actor, isShown: boolean): void {
    actor.isShown = isShown;
    this.rebatch();
    if (!isShown) {
      this.#hasLeavers = true;
      return;
    }
    this.#grid.remove(actor);
    if (actor.isListed) return;
    actor.isListed = true;
    actor.sortedZ = actor.z;
    this.listed.push(actor);
  }
}

/** A half goes down, and a corner's half then goes up, so a picture with an odd side lands where it was put. */
function roundHalfDown(value: number): number {
  return Math.ceil(value - 0.5);
}

function inDrawOrder(a: Actor, b: Actor): number {
  if (a.z !== b.z) return a.z < b.z ? -1 : 1;
  return byRunningOrder(a.ref, b.ref);
}
