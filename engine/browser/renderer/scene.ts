import { Container } from "pixi.js";
import { choices, messageOf } from "../../data/describe.ts";
import type { Pose } from "../../kit/looks/pose.ts";
import type { Vector } from "../../math/vec.ts";
import {
  controlOf,
  feedOf,
  readerOf,
  type Commit,
  type EntityRef,
  type StateReader,
} from "../../store/index.ts";
import { destroyTree } from "../views/destroy.ts";
import { readyTraitsOf } from "../views/ready.ts";
import type { View, ViewContext } from "../views/view.ts";
import type { Actor, Stage } from "./actor.ts";
import { Camera } from "./camera.ts";
import { Glides } from "./glides.ts";
import { Layer, type LayerOptions, type Screen } from "./layer.ts";
import { FontWatch } from "./lettering.ts";
import { ObjectActor } from "./object-actor.ts";
import { ObjectPool } from "./objects.ts";
import { actorsAt, smallestAt } from "./picking.ts";
import { SpriteActor } from "./sprite-actor.ts";

export interface SceneOptions extends Screen {
  /** The seconds of one tick. */
  dt: number;
  views: ReadonlyMap<string, View>;
  layers: Readonly<Record<string, LayerOptions>>;
  camera: string;
  /** The seconds over which a rollback is smoothed, or 0. */
  rollbackGlide: number;
  context: ViewContext;
  onError(this: void, error: unknown): void;
}

/** The re-renders of one frame. A view that was made does not also count as updated. */
export interface ViewCounts {
  made: number;
  updated: number;
  destroyed: number;
}

/**
 * Keeps an actor for each entity that has a view. A commit only notes what changed, and a
 * frame then visits those entities and the ones that are still sliding.
 */
export class Scene implements Stage {
  readonly context: ViewContext;
  readonly root = new Container({ eventMode: "none" });
  readonly camera: Camera;
  readonly counts: ViewCounts = { made: 0, updated: 0, destroyed: 0 };
  /** How many views are left out of the picture, since they are off the screen. */
  culled = 0;
  readonly #objects = new ObjectPool();
  readonly #reader: StateReader;
  readonly #options: SceneOptions;
  readonly #layers = new Map<string, Layer>();
  readonly #actors = new Map<string, Actor>();
  readonly #active: Actor[] = [];
  /**
   * The actors of the last commit's changed refs, in their order. Tick after tick the same ones
   * move, and finding each by its id cost as much as all the rest of following it.
   */
  readonly #recent: (Actor | undefined)[] = [];
  readonly #gone: Actor[] = [];
  readonly #withScenery = new Set<ObjectActor>();
  readonly #fonts = new FontWatch();
  readonly #glides: Glides | undefined;
  readonly #stopObserving: () => void;
  /** Counts the ticks seen. The store's own tick can go back. */
  #tick = 0;
  #dt = 0;
  #lastBehind = 0;
  #resolution = 0;
  #hasNews = false;
  /** The objects that are going hold textures or looks that are out of date. */
  #isRebuilding = false;

  constructor(store: unknown, options: SceneOptions) {
    this.#reader = readerOf(store);
    this.#options = options;
    this.context = options.context;
    this.#glides =
      options.rollbackGlide > 0 ? new Glides(this.#reader, options.rollbackGlide) : undefined;
    this.camera = new Camera(options.width, options.height);
    for (const [name, settings] of Object.entries(options.layers)) {
      const layer = new Layer(name, settings, options);
      this.#layers.set(name, layer);
      this.root.addChild(layer.holder);
    }
    this.#stopObserving = feedOf(store).observe({
      commit: (commit) => this.#note(commit),
      jump: () => this.#noteJump(controlOf(store).driver !== undefined),
      redefine: () => this.#noteAll(),
    });
    this.#noteAll();
  }

  /** Brings the objects up to date. Returns whether the picture may differ from the last. */
  update(alpha: number, resolution: number): boolean {
    const { counts } = this;
    const active = this.#active;
    const tick = this.#tick;
    const behind = 1 - alpha;
    counts.made = counts.updated = counts.destroyed = 0;
    if (this.#glides) this.#followGlides(this.#glides.settle(), -1);
    if (this.#fonts.poll()) this.#redrawText();
    if (!this.#hasNews && behind === this.#lastBehind && resolution === this.#resolution) {
      return false;
    }
    this.#resolution = resolution;
    this.#hasNews = false;
    this.#lastBehind = behind;

    this.#sweep();
    const moved = this.camera.apply(this.#layers.values(), tick, behind, resolution);
    let kept = 0;
    for (const actor of active) {
      if (!actor.isGone) this.#show(actor, behind);
      const moves = (actor.view.between ? actor.changedIn : actor.slidesIn) === tick;
      actor.isActive = moves && behind > 0 && !actor.isGone;
      if (actor.isActive) active[kept++] = actor;
    }
    active.length = kept;
    this.culled = 0;
    for (const layer of this.#layers.values()) {
      layer.arrange();
      this.culled += layer.culledCount;
    }
    // Once the tick is shown in full, as in a pause, nothing may slide through it again.
    if (behind === 0) this.#tick++;
    return this.#refreshScenery() || moved || counts.made + counts.updated + counts.destroyed > 0;
  }

  entityAt(point: Vector): string | undefined {
    return smallestAt(this.#actors.values(), point)?.ref.id;
  }

  actorsAt(point: Vector, test: (actor: Actor) => boolean): Iterable<Actor> {
    return actorsAt(this.#layers.values(), point, test);
  }

  actorOf(id: string): Actor | undefined {
    return this.#actors.get(id);
  }

  entityOf({ ref }: Actor): unknown {
    return this.#reader.peek(ref);
  }

  lagOf({ changedIn }: Actor): number {
    return changedIn === this.#tick ? this.#lastBehind * this.#dt : 0;
  }

  /** Has every view updated in the next frame. */
  redrawAll(): void {
    for (const actor of this.#actors.values()) {
      actor.isDirty = true;
      this.#activate(actor);
    }
  }

  /** Has every view made anew in the next frame. */
  rebuild(views = this.#options.views): void {
    this.#options.views = views;
    this.#isRebuilding = true;
    for (const actor of this.#actors.values()) this.#retire(actor);
    this.#noteAll();
  }

  destroy(): void {
    this.#stopObserving();
    this.#fonts.stop();
    for (const actor of this.#actors.values()) this.#retire(actor);
    this.#isRebuilding = true;
    this.#sweep();
    destroyTree(this.root);
  }

  #note({ added, removed, changed, dt }: Commit): void {
    const tick = dt === undefined ? -1 : ++this.#tick;
    const reader = this.#reader;
    this.#dt = dt ?? this.#dt;
    this.#hasNews = true;
    const glides = this.#glides;
    for (const ref of removed) {
      this.#retire(this.#actors.get(ref.id));
      glides?.forget(ref.id);
    }
    const gliding = glides?.noteCommit(dt);
    const recent = this.#recent;
    for (let i = 0; i < changed.length; i++) {
      const ref = changed[i];
      let actor = recent[i];
      if (actor?.ref !== ref || actor.isGone) actor = recent[i] = this.#actors.get(ref.id);
      if (!actor) continue;
      const pose = reader.peek(ref) as Pose;
      actor.follow(glides ? glides.apply(ref.id, pose) : pose, tick);
      this.#activate(actor);
    }
    recent.length = changed.length;
    for (const ref of added) this.#admit(ref);
    if (gliding) this.#followGlides(gliding, tick);
    this.#followCamera(tick);
  }

  /** A view glides on while its entity stands still. */
  #followGlides(ids: readonly string[], tick: number): void {
    for (const id of ids) {
      const actor = this.#actors.get(id);
      if (!actor) continue;
      actor.follow(this.#glides!.apply(id, this.#reader.peek(actor.ref) as Pose), tick);
      this.#activate(actor);
    }
  }

  #noteJump(isRollback: boolean): void {
    const reader = this.#reader;
    if (isRollback) {
      this.#glides?.noteJump(Array.from(this.#actors, ([id, actor]) => [id, actor.placement()]));
    }
    for (const [id, actor] of this.#actors) {
      const ref = reader.find(id);
      if (ref && actor.layer && !actor.canShow(ref, reader.peek(ref) as Pose, isRollback)) {
        this.#retire(actor);
      }
    }
    this.#noteAll();
  }

  /** Any entity may differ, and none slides. */
  #noteAll(): void {
    this.#tick++;
    this.#hasNews = true;
    for (const [id, actor] of this.#actors) {
      if (this.#reader.find(id)?.type !== actor.ref.type) this.#retire(actor);
    }
    for (const ref of this.#reader.refs()) this.#admit(ref);
    for (const layer of this.#layers.values()) layer.reorder();
    this.#followCamera(-1);
  }

  #followCamera(tick: number): void {
    this.camera.follow(this.#find(this.#options.camera), tick);
  }

  readonly #find = (id: string): Pose | undefined => {
    const ref = this.#reader.find(id);
    return ref && (this.#reader.peek(ref) as Pose);
  };

  #admit(ref: EntityRef): void {
    const view = this.#options.views.get(ref.type);
    if (!view) return;
    const actor = this.#actors.get(ref.id) ?? this.#cast(ref, view);
    this.#actors.set(ref.id, actor);
    actor.ref = ref;
    actor.follow(this.#reader.peek(ref) as Pose, -1);
    this.#activate(actor);
  }

  #cast(ref: EntityRef, view: View): Actor {
    const picture = readyTraitsOf(view)?.picture;
    return picture
      ? new SpriteActor(ref, view, picture)
      : new ObjectActor(ref, view, this.#objects);
  }

  #retire(actor: Actor | undefined): void {
    if (!actor) return;
    actor.isGone = true;
    this.#actors.delete(actor.ref.id);
    if (!actor.layer) return;
    actor.layer.leave(actor);
    if (actor.object) this.#withScenery.delete(actor as ObjectActor);
    this.#gone.push(actor);
  }

  #activate(actor: Actor): void {
    if (!actor.isActive) this.#active.push(actor);
    actor.isActive = this.#hasNews = true;
  }

  #sweep(): void {
    for (const actor of this.#gone.splice(0)) {
      this.counts.destroyed++;
      if (!actor.object) continue;
      (actor.layer as Layer).removeLeavers();
      try {
        this.#objects.release(actor.view, actor.object);
      } catch (error) {
        this.#report(actor, error);
      }
    }
    if (this.#isRebuilding) this.#objects.clear();
    this.#isRebuilding = false;
  }

  #show(actor: Actor, behind: number): void {
    try {
      if (actor.layer) this.counts.updated++;
      else this.#make(actor);
      actor.show(this, actor.slidesIn === this.#tick ? behind : 0);
    } catch (error) {
      this.#report(actor, error);
    }
  }

  #refreshScenery(): boolean {
    const { width, height, dt, pixelArt } = this.#options;
    const pixelSize = pixelArt ? this.#resolution : undefined;
    const moment = {
      width,
      height,
      pixelSize,
      milliseconds: this.#reader.tick * dt * 1000,
      find: this.#find,
    };
    let hasChanged = false;
    for (const actor of this.#withScenery) {
      try {
        for (const each of actor.scenery) {
          hasChanged = each.refresh(this.entityOf(actor), moment) || hasChanged;
        }
      } catch (error) {
        this.#report(actor, error);
      }
    }
    return hasChanged;
  }

  #redrawText(): void {
    for (const actor of this.#actors.values()) {
      if (!(actor instanceof ObjectActor && actor.redrawText())) continue;
      actor.isDirty = true;
      this.#activate(actor);
    }
  }

  #layerNamed(name: string): Layer {
    const layer = this.#layers.get(name);
    if (layer) return layer;
    throw new TypeError(`there is no layer "${name}". Use ${choices(this.#layers.keys())}.`);
  }

  #make(actor: Actor): void {
    const layer = this.#layerNamed(actor.view.layer ?? "world");
    actor.make(this);
    layer.enter(actor);
    if (actor instanceof ObjectActor && actor.scenery.length > 0) this.#withScenery.add(actor);
    this.counts.made++;
  }

  #report({ ref }: Actor, cause: unknown): void {
    const subject = `The view of entity "${ref.id}" (type "${ref.type}")`;
    this.#options.onError(new Error(`${subject} failed: ${messageOf(cause)}`, { cause }));
  }
}
