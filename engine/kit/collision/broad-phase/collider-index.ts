import { List } from "../../../data/list.ts";
import {
  readerOf,
  servicesOf,
  type EntityRef,
  type StateReader,
  type TouchListener,
  type TouchTracker,
  type TypeRef,
} from "../../../store/index.ts";
import type { ColliderEntity } from "../collider.ts";
import { Layers } from "../layers.ts";
import { BAD, BODY, CollisionObject, WALL, inRunningOrder } from "../object.ts";
import { Box } from "../shapes/shape.ts";
import { BoxTree, type Segment } from "./tree.ts";

type Tree = BoxTree<CollisionObject>;

export function colliderIndexOf(store: unknown): ColliderIndex {
  return servicesOf(store).cache(ColliderIndex, () => new ColliderIndex(readerOf(store)));
}

/**
 * A store's colliders, kept between ticks. It reads an entity again only if something has touched it.
 * Walls, and other colliders while they stand still, are in trees. The rest are _loose_.
 */
export class ColliderIndex implements TouchListener {
  /** Those that handlers may have written since the last call, and may go on writing. */
  readonly live = new List<CollisionObject>();
  readonly loose = new List<CollisionObject>();
  /** Those that the next tick must look at. The system takes out those that can sleep. */
  readonly awake = new List<CollisionObject>();
  /** While the inspector draws them, it is told of each ray and where that ended. */
  onRay: ((ray: Segment) => void) | undefined;
  readonly #reader: StateReader;
  readonly #tracker: TouchTracker;
  readonly #byId = new Map<string, CollisionObject>();
  readonly #byType = new WeakMap<TypeRef, { version: number; objects: CollisionObject[] }>();
  readonly #stale = new List<CollisionObject>();
  readonly #box = new Box();
  #layers = new Layers(undefined);
  /** One for each layer. */
  #walls: Tree[] = [new BoxTree()];
  #others: Tree[] = [new BoxTree()];
  #step = -1;
  #hasSystem = false;

  constructor(reader: StateReader) {
    this.#reader = reader;
    this.#tracker = reader.trackTouches();
  }

  /** Whether `entityOf` gives the live entity itself. */
  get isInPlace(): boolean {
    return this.#reader.isInPlace;
  }

  find(id: string): CollisionObject | undefined {
    return this.#byId.get(id);
  }

  all(): Iterable<CollisionObject> {
    return this.#byId.values();
  }

  entityOf({ ref }: CollisionObject): ColliderEntity {
    return this.#reader.current(ref) as unknown as ColliderEntity;
  }

  isLive(object: CollisionObject): boolean {
    return object.liveIn === this.#step;
  }

  /** Makes all that is not live true. */
  sync(): void {
    const isNewStep = this.#step !== this.#reader.version;
    if (isNewStep) {
      this.#step = this.#reader.version;
      // Unless this update takes them again, they must be read as it finds them.
      for (let i = 0; i < this.live.length; i++) this.#touch(this.live.items[i], false);
      for (let i = 0; i < this.loose.length; i++) this.#touch(this.loose.items[i], false);
      this.live.length = 0;
    }
    this.#tracker.poll(this);
    const stale = this.#stale;
    for (let i = 0; i < stale.length; i++) {
      const object = stale.items[i];
      object.isStale = false;
      if (!object.isGone && !this.isLive(object)) this.#read(object);
    }
    stale.length = 0;
    if (isNewStep) this.#dropFromLoose();
  }

  /** Makes everything true, for a system with those layers. `awake` is then in running order. */
  prepare(layers: Layers): void {
    if (layers !== this.#layers) this.#useLayers(layers);
    this.sync();
    for (let i = 0; i < this.live.length; i++) {
      if (!this.live.items[i].isGone) this.#read(this.live.items[i]);
    }
    this.keepAwake(isInWorld);
    this.awake.sort(inRunningOrder);
  }

  wake(object: CollisionObject): void {
    if (!object.isAwake) this.awake.push(object);
    object.isAwake = true;
  }

  keepAwake(test: (object: CollisionObject) => boolean): void {
    const { items, length } = this.awake;
    this.awake.length = 0;
    for (let i = 0; i < length; i++) {
      items[i].isAwake = test(items[i]);
      if (items[i].isAwake) this.awake.push(items[i]);
    }
  }

  /** Adds the walls that a collider of that layer meets within the box. */
  collectWalls(layer: number, box: Box, into: List<CollisionObject>): void {
    const partners = this.#layers.partners[layer];
    for (let i = 0; i < partners.length; i++) this.#walls[partners[i]].collect(box, into);
  }

  /** The same for the other colliders that stand still. */
  collectStill(layer: number, box: Box, into: List<CollisionObject>): void {
    const partners = this.#layers.partners[layer];
    for (let i = 0; i < partners.length; i++) this.#others[partners[i]].collect(box, into);
  }

  /** Adds what the trees hold there, of any layer. */
  collectAny(box: Box, into: List<CollisionObject>, segment?: Segment): void {
    for (let layer = 0; layer < this.#walls.length; layer++) {
      this.#walls[layer].collect(box, into, segment);
      this.#others[layer].collect(box, into, segment);
    }
  }

  entity(ref: EntityRef, isLive: boolean): void {
    const object = this.#objectOf(ref);
    if (object) this.#touch(object, isLive);
  }

  type(type: TypeRef, isLive: boolean): void {
    let members = this.#byType.get(type);
    if (members?.version !== type.version) {
      members = { version: type.version, objects: [] };
      for (const ref of this.#reader.refsOf(type)) {
        const object = this.#objectOf(ref);
        if (object) members.objects.push(object);
      }
      this.#byType.set(type, members);
    }
    const { objects } = members;
    for (let i = 0; i < objects.length; i++) this.#touch(objects[i], isLive);
  }

  everything(): void {
    for (const object of this.#byId.values()) this.entity(object.ref, false);
    for (const type of this.#reader.types()) this.type(type, false);
  }

  /** An entity is a collider from the update after it gains that field, as it is for a query. */
  #objectOf(ref: EntityRef): CollisionObject | undefined {
    const reader = this.#reader;
    const isCollider = reader.isPresent(ref) && reader.has(ref, "collider");
    let object = this.#byId.get(ref.id);
    if (object && (isCollider ? object.ref !== ref : object.ref === ref)) {
      object.isGone = true;
      this.#unplant(object);
      this.#byId.delete(ref.id);
      object = undefined;
    }
    if (!isCollider) return undefined;
    if (!object) {
      object = new CollisionObject(ref);
      this.#byId.set(ref.id, object);
    }
    return object;
  }

  #touch(object: CollisionObject, isLive: boolean): void {
    if (object.liveIn === this.#step) return;
    if (isLive) {
      object.liveIn = this.#step;
      this.live.push(object);
    } else if (!object.isStale) {
      object.isStale = true;
      this.#stale.push(object);
    }
  }

  #read(object: CollisionObject): void {
    const isNew = object.tree === undefined && !object.isLoose;
    const entity = this.entityOf(object);
    const hasChanged = object.read(entity, this.#layers);
    // A sleeping collider has nothing left for the system to write.
    if (hasChanged || object.isMoving || entity.lastX === undefined) this.wake(object);
    if (!hasChanged && object.tree) return;
    this.#unplant(object);
    // A system may move a body at any time, and even in a tick that then fails.
    const mayBeMoved = object.role === BODY && this.#hasSystem;
    const isStill = (isNew || !hasChanged) && !object.isMoving && !mayBeMoved;
    if (object.role >= WALL || (object.role > BAD && isStill)) {
      object.tree = (object.role >= WALL ? this.#walls : this.#others)[object.layer];
      object.leaf = object.tree.insert(object, object.pathBox(this.#box));
    } else if (!object.isLoose) {
      object.isLoose = true;
      this.loose.push(object);
    }
  }

  #unplant(object: CollisionObject): void {
    object.tree?.remove(object.leaf);
    object.tree = undefined;
  }

  #dropFromLoose(): void {
    const { items, length } = this.loose;
    this.loose.length = 0;
    for (let i = 0; i < length; i++) {
      items[i].isLoose = !items[i].isGone && items[i].tree === undefined;
      if (items[i].isLoose) this.loose.push(items[i]);
    }
  }

  #useLayers(layers: Layers): void {
    this.#layers = layers;
    this.#hasSystem = true;
    this.#walls = layers.partners.map(() => new BoxTree());
    this.#others = layers.partners.map(() => new BoxTree());
    for (const object of this.#byId.values()) {
      object.tree = undefined;
      this.#touch(object, false);
      this.wake(object);
    }
  }
}

function isInWorld(object: CollisionObject): boolean {
  return !object.isGone;
}
