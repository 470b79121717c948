import type { Container } from "pixi.js";
import type { Slot } from "../../store/table.ts";
import type { View } from "../views/view.ts";
import type { Layer } from "./layer.ts";
import { Track, type Pose } from "./track.ts";

/** One entity on the stage. */
export class Actor extends Track {
  slot: Slot;
  readonly view: View;
  /** Made in the first frame after the entity came. */
  object: Container | undefined = undefined;
  layer: Layer | undefined = undefined;
  isGone = false;
  /** The entity has changed since it was last drawn. */
  isDirty = true;
  /** It is in the scene's list for the next frame. */
  isActive = false;
  /** The last tick that changed the entity. */
  changedIn = -1;
  z = 0;
  // What was last applied. A field that the entity never had is left for the view to set.
  #hasPosition = false;
  #hasRotation = false;
  #scaleX = 1;
  #scaleY = 1;
  #alpha = 1;
  #tint: number | string = 0xffffff;
  #visible = true;

  constructor(slot: Slot, view: View) {
    super();
    this.slot = slot;
    this.view = view;
  }

  follow({ x, y, rotation, teleports }: Pose, tick: number): void {
    if (x !== undefined || y !== undefined) this.#hasPosition = true;
    if (rotation !== undefined) this.#hasRotation = true;
    this.moveTo(x ?? 0, y ?? 0, rotation ?? 0, teleports, tick);
    if (tick >= 0) this.changedIn = tick;
    this.isDirty = true;
  }

  place(object: Container, behind: number): void {
    if (this.#hasPosition) object.position.set(this.xAt(behind), this.yAt(behind));
    if (this.#hasRotation) object.rotation = this.rotationAt(behind);
  }

  dress(object: Container, pose: Pose): void {
    const { scale = 1, alpha = 1, tint = 0xffffff, visible = true, z = 0 } = pose;
    const scaleX = scale * (pose.scaleX ?? 1);
    const scaleY = scale * (pose.scaleY ?? 1);
    if (scaleX !== this.#scaleX || scaleY !== this.#scaleY) {
      object.scale.set((this.#scaleX = scaleX), (this.#scaleY = scaleY));
    }
    if (alpha !== this.#alpha) object.alpha = this.#alpha = alpha;
    if (tint !== this.#tint) object.tint = this.#tint = tint;
    if (visible !== this.#visible) object.visible = this.#visible = visible;
    // Setting `zIndex` is what makes Pixi ask the layer to sort.
    if (z !== this.z) object.zIndex = this.z = z;
  }
}
