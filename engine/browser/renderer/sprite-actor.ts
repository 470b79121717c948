import type { Texture } from "pixi.js";
import type { EntityRef } from "../../store/index.ts";
import type { Picture } from "../views/ready.ts";
import type { View } from "../views/view.ts";
import { ALPHA, Actor, SCALE, TINT, VISIBLE, type Stage } from "./actor.ts";
import { reachOfBounds } from "./objects.ts";
import { Quad } from "./quad.ts";

/** An entity that a plain `sprite` view shows. It needs no Pixi object. */
export class SpriteActor extends Actor {
  readonly #picture: Picture;
  #rotation = 0;

  constructor(ref: EntityRef, view: View, picture: Picture) {
    super(ref, view);
    this.#picture = picture;
  }

  make(stage: Stage): void {
    const picture = this.#picture;
    const texture = picture.textureOf(stage.entityOf(this), stage.context);
    this.quad = new Quad(texture, picture.boundsOf(texture), picture.blendMode);
    this.reach = reachOfBounds(this.quad.bounds);
    this.isDirty = false;
  }

  show(stage: Stage, behind: number): void {
    const quad = this.quad!;
    const { news, isDirty } = this;
    this.news = 0;
    this.isDirty = false;
    const rotation = this.hasRotation ? this.rotationAt(behind) : 0;
    if (news & SCALE || rotation !== this.#rotation) quad.turn(rotation, this.scaleX, this.scaleY);
    this.#rotation = rotation;
    if (news & ALPHA) quad.setAlpha(this.alpha);
    if (news & VISIBLE) {
      quad.isVisible = this.visible;
      if (this.isShown) this.layer!.rebatch();
    }
    try {
      if (news & TINT) quad.setTint(this.tint);
      if (isDirty && this.view.update) {
        this.#setTexture(this.#picture.textureOf(stage.entityOf(this), stage.context));
      }
    } finally {
      this.locate(this.xAt(behind), this.yAt(behind));
    }
  }

  place(): void {
    const quad = this.quad!;
    const layer = this.layer!;
    quad.tx = layer.snap(this.shownX);
    quad.ty = layer.snap(this.shownY);
    quad.roundPixels = layer.isPixelArt ? 1 : 0;
    layer.repack(quad);
  }

  canShow(): boolean {
    return true;
  }

  #setTexture(texture: Texture): void {
    const quad = this.quad!;
    if (texture === quad.texture) return;
    if (this.isShown && texture.source !== quad.texture.source) this.layer!.rebatch();
    quad.texture = texture;
    quad.bounds = this.#picture.boundsOf(texture);
    this.reach = reachOfBounds(quad.bounds);
  }
}
