import type { Container } from "pixi.js";
import type { Pose } from "../../kit/looks/pose.ts";
import type { EntityRef } from "../../store/index.ts";
import type { View } from "../views/view.ts";
import { Interpolator } from "./interpolator.ts";

const [SCALE, ALPHA, TINT, VISIBLE, Z] = [1, 2, 4, 8, 16];

/** One entity on the stage. */
export class Actor extends Interpolator {
  ref: EntityRef;
  readonly view: View;
  /** Made in the first frame after the entity came. */
  object: Container | undefined = undefined;
  /** The name of the layer that holds `object`. */
  layer = "";
  isGone = false;
  /** The entity has changed since it was last drawn. */
  isDirty = true;
  /** It is in the scene's list for the next frame. */
  isActive = false;
  /** The last tick that changed the entity. */
  changedIn = -1;
  z = 0;
  // A field that the entity never had is left for the view to set.
  #hasPosition = false;
  #hasRotation = false;
  #scaleX = 1;
  #scaleY = 1;
  #alpha = 1;
  #tint: number | string = 0xffffff;
  #visible = true;
  /** Which of those have yet to be applied. */
  #news = 0;

  constructor(ref: EntityRef, view: View) {
    super();
    this.ref = ref;
    this.view = view;
  }

  /** Takes all that the renderer applies, so that a frame need not load the entity again. */
  follow(pose: Pose, tick: number): void {
    const { x, y, rotation } = pose;
    if (x !== undefined || y !== undefined) this.#hasPosition = true;
    if (rotation !== undefined) this.#hasRotation = true;
    this.moveTo(x ?? 0, y ?? 0, rotation ?? 0, pose.teleports, tick);
    this.#followLook(pose);
    if (tick >= 0) this.changedIn = tick;
    this.isDirty = true;
  }

  place(object: Container, behind: number): void {
    if (this.#hasPosition) object.position.set(this.xAt(behind), this.yAt(behind));
    if (this.#hasRotation) object.rotation = this.rotationAt(behind);
    if (this.#news !== 0) this.#applyLook(object);
  }

  #followLook(pose: Pose): void {
    const { scale = 1, alpha = 1, tint = 0xffffff, visible = true, z = 0 } = pose;
    const scaleX = scale * (pose.scaleX ?? 1);
    const scaleY = scale * (pose.scaleY ?? 1);
    let news = 0;
    if (scaleX !== this.#scaleX || scaleY !== this.#scaleY) news |= SCALE;
    if (alpha !== this.#alpha) news |= ALPHA;
    if (tint !== this.#tint) news |= TINT;
    if (visible !== this.#visible) news |= VISIBLE;
    if (z !== this.z) news |= Z;
    if (news === 0) return;
    this.#news |= news;
    this.#scaleX = scaleX;
    this.#scaleY = scaleY;
    this.#alpha = alpha;
    this.#tint = tint;
    this.#visible = visible;
    this.z = z;
  }

  #applyLook(object: Container): void {
    const news = this.#news;
    this.#news = 0;
    if (news & SCALE) object.scale.set(this.#scaleX, this.#scaleY);
    if (news & ALPHA) object.alpha = this.#alpha;
    if (news & VISIBLE) object.visible = this.#visible;
    // Setting `zIndex` is what makes Pixi ask the layer to sort.
    if (news & Z) object.zIndex = this.z;
    // Last, since a bad colour throws.
    if (news & TINT) object.tint = this.#tint;
  }
}
