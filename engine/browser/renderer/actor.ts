import type { Container } from "pixi.js";
import type { Pose } from "../../kit/looks/pose.ts";
import type { EntityRef } from "../../store/index.ts";
import type { View, ViewContext } from "../views/view.ts";
import { Interpolator } from "./interpolator.ts";
import type { Quad } from "./quad.ts";

export const SCALE = 1;
export const ALPHA = 2;
export const TINT = 4;
export const VISIBLE = 8;

/** What an actor needs of its layer. */
export interface ActorLayer {
  /** The device's pixels to one unit of the screen, and the screen's units to one of the layer. */
  readonly resolution: number;
  readonly zoom: number;
  readonly isPixelArt: boolean;
  /** For pixel art, the nearest place that is on a pixel of the device. */
  snap(at: number): number;
  locate(actor: Actor): void;
  leave(actor: Actor): void;
  /** Call when a quad that is in view has changed. */
  repack(quad: Quad): void;
  /** Call when the quads that are drawn, or their textures, have changed. */
  rebatch(): void;
}

/** What an actor needs of its scene. */
export interface Stage {
  readonly context: ViewContext;
  entityOf(actor: Actor): unknown;
  /** The seconds that drawing is behind the entity. */
  lagOf(actor: Actor): number;
}

/** One entity on the stage. */
export abstract class Actor extends Interpolator {
  ref: EntityRef;
  readonly view: View;
  /** It has one of these two from the first frame after the entity came. */
  object: Container | undefined = undefined;
  quad: Quad | undefined = undefined;
  layer: ActorLayer | undefined = undefined;
  isGone = false;
  /** The entity has changed since it was last drawn. */
  isDirty = true;
  /** It is in the scene's list for the next frame. */
  isActive = false;
  /** The last tick that changed the entity. */
  changedIn = -1;
  z = 0;
  /** The `z` that its layer has sorted it by. */
  sortedZ = 0;
  /** How far it reaches from its position, unscaled. It is `Infinity` for one that is never culled. */
  reach = Infinity;
  /** It is in view. */
  isShown = false;
  /** It is in its layer's list of what to draw. */
  isListed = false;
  /** Where it is drawn, and how far it reaches from there. */
  shownX = 0.5;
  shownY = 0.5;
  shownReach = 0.5;
  /** Its place in its layer's grid, while it is out of view. */
  cell: Cell | undefined = undefined;
  indexInCell = 0;
  // A field that the entity never had is left for the view to set.
  protected hasPosition = false;
  protected hasRotation = false;
  protected scaleX = 1;
  protected scaleY = 1;
  protected alpha = 1;
  protected tint: number | string = 0xffffff;
  protected visible = true;
  /** Which of those have yet to be applied. */
  protected news = 0;

  constructor(ref: EntityRef, view: View) {
    super();
    this.ref = ref;
    this.view = view;
  }

  /** Gives it its object or its quad. */
  abstract make(stage: Stage): void;

  /** Brings it up to date, `behind` the last tick by a share of that tick. */
  abstract show(stage: Stage, behind: number): void;

  /** Moves what is drawn to `shownX` and `shownY`. One that is out of view does not need that. */
  abstract place(): void;

  /** After a jump, whether an update would make it what a new actor of that entity would be. */
  abstract canShow(ref: EntityRef, pose: Pose, isRollback: boolean): boolean;

  /** Takes all that the renderer applies, so that a frame need not load the entity again. */
  follow(pose: Pose, tick: number): void {
    const { x, y, rotation } = pose;
    if (x !== undefined || y !== undefined) this.hasPosition = true;
    if (rotation !== undefined) this.hasRotation = true;
    this.moveTo(x ?? 0, y ?? 0, rotation ?? 0, pose.teleports, tick);
    this.#followLook(pose);
    if (tick >= 0) this.changedIn = tick;
    this.isDirty = true;
  }

  protected locate(x: number, y: number): void {
    this.shownX = x;
    this.shownY = y;
    this.shownReach = this.reach * Math.max(Math.abs(this.scaleX), Math.abs(this.scaleY));
    this.layer!.locate(this);
  }

  #followLook(pose: Pose): void {
    const { scale = 1, alpha = 1, tint = 0xffffff, visible = true, z = 0 } = pose;
    const scaleX = scale * (pose.scaleX ?? 1);
    const scaleY = scale * (pose.scaleY ?? 1);
    let news = 0;
    if (scaleX !== this.scaleX || scaleY !== this.scaleY) news |= SCALE;
    if (alpha !== this.alpha) news |= ALPHA;
    if (tint !== this.tint) news |= TINT;
    if (visible !== this.visible) news |= VISIBLE;
    this.z = z;
    if (news === 0) return;
    this.news |= news;
    this.scaleX = scaleX;
    this.scaleY = scaleY;
    this.alpha = alpha;
    this.tint = tint;
    this.visible = visible;
  }
}

/** Some actors that are near each other, with the `shownX`, `shownY` and `shownReach` of each. */
export interface Cell {
  readonly key: number;
  readonly actors: Actor[];
  readonly places: number[];
}
