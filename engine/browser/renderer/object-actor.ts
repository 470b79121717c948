import { Text, type Container } from "pixi.js";
import { copy } from "../../data/copy.ts";
import { equal } from "../../data/equal.ts";
import type { Fields } from "../../data/kinds.ts";
import type { Pose } from "../../kit/looks/pose.ts";
import type { EntityRef } from "../../store/index.ts";
import { Scenery } from "../views/hooks.ts";
import { readyTraitsOf } from "../views/ready.ts";
import type { View } from "../views/view.ts";
import { ALPHA, Actor, SCALE, TINT, VISIBLE, type Stage } from "./actor.ts";
import { Imprint } from "./imprint.ts";
import { sharpen } from "./lettering.ts";
import { reachOf, type ObjectPool } from "./objects.ts";

/** An entity whose view makes a Pixi object. */
export class ObjectActor extends Actor {
  /** Those in its object. */
  scenery: Scenery[] = [];
  #texts: Text[] = [];
  /** The texts whose resolution the view has left to us. */
  #sharpened: Text[] = [];
  #imprint: Imprint | undefined;
  /** The entity as it was made for. A game's own `update` may leave traces of each state since. */
  #first: unknown;
  #hasChanged = false;
  #childCount = 0;
  readonly #pool: ObjectPool;

  constructor(ref: EntityRef, view: View, pool: ObjectPool) {
    super(ref, view);
    this.#pool = pool;
  }

  make(stage: Stage): void {
    const { view } = this;
    const traits = readyTraitsOf(view);
    const make = (entity: unknown): Container => this.#pool.make(view, entity, stage.context);
    this.#imprint = traits?.isReusable || traits?.outlastsJumps ? undefined : new Imprint();
    const entity = stage.entityOf(this) as Fields;
    const object = this.#imprint ? this.#imprint.record(entity, make) : make(entity);
    this.object = object;
    this.#first = view.update && !traits ? copy(entity, this.ref.id) : undefined;
    this.#survey(object);
    // A game's own view may draw anywhere, and so may one that has filters.
    if (traits && !traits.isUnbounded && !object.filters?.length) {
      this.reach = view.update ? 0 : reachOf(object);
    }
  }

  override follow(pose: Pose, tick: number): void {
    super.follow(pose, tick);
    if (this.#first) this.#hasChanged ||= tick >= 0 || !equal(pose, this.#first);
  }

  canShow(ref: EntityRef, pose: Pose, isRollback: boolean): boolean {
    if (this.hasPosition && pose.x === undefined && pose.y === undefined) return false;
    if (this.hasRotation && pose.rotation === undefined) return false;
    if (ref !== this.ref && !readyTraitsOf(this.view)?.isReusable) return false;
    // Rollbacks come many times a second, and are too short to be worth this.
    if (this.#first && !isRollback && (this.#hasChanged || !equal(pose, this.#first))) return false;
    return this.#imprint?.fits(pose as Fields) ?? true;
  }

  /** Draws its text again, and returns whether it has any. */
  redrawText(): boolean {
    for (const text of this.#texts) if (!text.destroyed) text.style.update();
    return this.#texts.length > 0;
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
      if (object.children.length !== this.#childCount) this.#survey(object);
      if (this.reach < Infinity) this.#measure(object);
    }
    if (isDirty && this.isShown) this.#sharpen();
    view.between?.(object, stage.entityOf(this), stage.lagOf(this));
  }

  place(): void {
    const layer = this.layer!;
    if (this.hasPosition) {
      this.object!.position.set(layer.snap(this.shownX), layer.snap(this.shownY));
    }
    this.#sharpen();
  }

  #survey(root: Container): void {
    this.#childCount = root.children.length;
    const all = [root];
    for (const object of all) for (const child of object.children) all.push(child);
    const texts = all.filter((object) => object instanceof Text);
    const before = new Set(this.#sharpened);
    this.scenery = all.filter((object) => object instanceof Scenery);
    this.#texts = texts;
    this.#sharpened = texts.filter((text) => text._autoResolution || before.has(text));
  }

  #sharpen(): void {
    if (this.#sharpened.length === 0) return;
    const { resolution, zoom } = this.layer!;
    const magnification = zoom * Math.max(Math.abs(this.scaleX), Math.abs(this.scaleY));
    for (const text of this.#sharpened) {
      if (!text.destroyed) sharpen(text, resolution, magnification);
    }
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
