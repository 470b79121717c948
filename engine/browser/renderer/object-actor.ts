import type { Container } from "pixi.js";
import type { EntityRef } from "../../store/index.ts";
import { readyTraitsOf } from "../views/ready.ts";
import type { View } from "../views/view.ts";
import { ALPHA, Actor, SCALE, TINT, VISIBLE, type Stage } from "./actor.ts";
import { reachOf, type ObjectPool } from "./objects.ts";

/** An entity whose view makes a Pixi object. */
export class ObjectActor extends Actor {
  readonly #pool: ObjectPool;

  constructor(ref: EntityRef, view: View, pool: ObjectPool) {
    super(ref, view);
    this.#pool = pool;
  }

  make(stage: Stage): void {
    const { view } = this;
    const object = this.#pool.make(view, stage.entityOf(this), stage.context);
    this.object = object;
    // A game's own view may draw anywhere, and so may one that has filters.
    if (readyTraitsOf(view) && !object.filters?.length) {
      this.reach = view.update ? 0 : reachOf(object);
    }
  }

  show(stage: Stage, behind: number): void {
    const { view, isDirty, hasPosition } = this;
    const object = this.object!;
    this.isDirty = false;
    this.locate(
      hasPosition ? this.xAt(behind) : object.x,
      hasPosition ? this.yAt(behind) : object.y,
    );
    if (this.hasRotation) object.rotation = this.rotationAt(behind);
    if (this.news !== 0) this.#applyLook(object);
    if (isDirty && view.update) {
      view.update(object, stage.entityOf(this), stage.context);
      if (this.reach < Infinity) this.#measure(object);
    }
    view.between?.(object, stage.entityOf(this), stage.lagOf(this));
  }

  place(): void {
    if (this.hasPosition) this.object!.position.set(this.shownX, this.shownY);
  }

  #measure(object: Container): void {
    const reach = reachOf(object);
    if (reach === this.reach) return;
    this.reach = reach;
    this.locate(this.shownX, this.shownY);
  }

  #applyLook(object: Container): void {
    const { news } = this;
    this.news = 0;
    if (news & SCALE) object.scale.set(this.scaleX, this.scaleY);
    if (news & ALPHA) object.alpha = this.alpha;
    if (news & VISIBLE) object.visible = this.visible;
    // Last, since a bad colour throws.
    if (news & TINT) object.tint = this.tint;
  }
}
