import { checkOptions } from "../../data/describe.ts";
import { DEVELOPMENT } from "../../data/development.ts";
import { noteRunning } from "../running.ts";
import { readerOf, type Api, type ReadyMade } from "../../store/index.ts";
import { COLLIDERS, CollisionObject, type ColliderEntity, type Contact } from "./collider.ts";
import { readContacts, writeContacts, type Touches, type WithContacts } from "./contacts.ts";
import { Grid } from "./grid.ts";
import { Layers, type LayerPairs } from "./layers.ts";
import { MARGIN, pushApart, sense, slide } from "./resolve.ts";

/** A wall whose normal points at least this far up is a floor. */
const FLOOR = -0.7;

/**
 * Stops bodies at walls, and sends `collisionEnter` and `collisionExit` to both entities of a pair.
 * All exits come first, and then all enters: each in running order, and for one entity in the order
 * in which it met the others.
 */
export function collisionSystem(options: { layers?: LayerPairs } = {}): ReadyMade {
  checkOptions("collisionSystem", options, ["layers"]);
  const layers = new Layers(options.layers);
  // Only scratch memory: each tick fills it from the entities, so stores can share the system.
  const [grid, probe] = [new Grid(), new CollisionObject()];
  let starts = new Float64Array(0);

  function update(state: WithContacts, _: number, api: Api): void {
    if (DEVELOPMENT) noteRunning(api, "collisionSystem");
    layers.announce(api);
    const entities = survey(api.query(COLLIDERS) as readonly ColliderEntity[]);
    // Most colliders are near nothing. Only the others get an object, and are looked at again.
    const objects = new Map<number, CollisionObject>();
    function objectAt(i: number): CollisionObject {
      let object = objects.get(i);
      if (!object) {
        object = new CollisionObject();
        objects.set(i, object);
        object.load(entities[i], layers.numberOf(entities[i]));
        [object.fromX, object.fromY] = [starts[2 * i], starts[2 * i + 1]];
      }
      return object;
    }

    const before = readContacts(state);
    const others: CollisionObject[] = [];
    grid.forEachOverlap((i, j) => {
      const [a, b] = [objectAt(i), objectAt(j)];
      if (!layers.meet(a.layer, b.layer) || (a.role === "wall" && b.role === "wall")) return;
      if (a.role === "body" && b.role === "wall") a.addWall(b);
      else if (a.role === "wall" && b.role === "body") b.addWall(a);
      else others.push(a, b);
      if (a.inverseMass > 0 && b.inverseMass > 0) pushApart(a, b);
    });
    const inOrder = Array.from(Int32Array.from(objects.keys()).sort(), objectAt);
    // Walls have the last word, so no push takes a body through one.
    for (const object of inOrder) if (object.walls.length > 0) slide(object);
    for (let i = 0; i < others.length; i += 2) {
      const [a, b] = [others[i], others[i + 1]];
      sense(a, b, before.get(a.entity.id)?.has(b.entity.id) ?? false);
    }
    inOrder.forEach(settle);
    writeContacts(state, announce(inOrder, before, api));
  }

  /** Gives the grid each collider's path, as if nothing stops it. Returns those that are on. */
  function survey(entities: readonly ColliderEntity[]): readonly ColliderEntity[] {
    const boxes = grid.prepare(entities.length);
    if (starts.length < 2 * entities.length) starts = new Float64Array(4 * entities.length);
    const walls: number[] = [];
    let push = 0;
    let switchedOn: ColliderEntity[] | undefined;
    for (let at = 0, i = 0; at < entities.length; at++) {
      const entity = entities[at];
      if (entity.collider === undefined) {
        switchedOn ??= entities.slice(0, at);
        // Switched on again, it must not be swept from where it was switched off.
        delete entity.lastX;
        delete entity.lastY;
        continue;
      }
      switchedOn?.push(entity);
      probe.load(entity, layers.numberOf(entity));
      writeBox(probe, boxes, 4 * i);
      starts[2 * i] = probe.fromX;
      starts[2 * i + 1] = probe.fromY;
      entity.lastX = probe.x;
      entity.lastY = probe.y;
      if (probe.role === "body") entity.grounded = false;
      if (probe.role === "wall") walls.push(i);
      if (probe.inverseMass > 0) {
        push = Math.max(push, probe.radius + Math.min(probe.halfWidth, probe.halfHeight));
      }
      i++;
    }
    // A body may be pushed toward a wall. The walls make room for that, so that bodies' boxes stay small.
    for (const i of walls) {
      for (let side = 0; side < 4; side++) boxes[4 * i + side] += side < 2 ? -push : push;
    }
    if (switchedOn) grid.prepare(switchedOn.length);
    return switchedOn ?? entities;
  }

  function create(state: Record<string, ColliderEntity | undefined>, id: string, api: Api): void {
    layers.announce(api);
    const entity = state[id];
    if (entity?.collider === undefined) return;
    probe.load(entity, layers.numberOf(entity));
    Object.assign(entity, { lastX: entity.x, lastY: entity.y });
    if (entity.collider === "body") entity.grounded = false;
  }

  return { update, create } as ReadyMade;
}

/** The box around an object's whole path, with room for a body to slide. */
function writeBox(object: CollisionObject, boxes: Float64Array, at: number): void {
  const { fromX, fromY, x, y, radius, halfWidth, halfHeight } = object;
  const slideRoom = object.role === "body" ? (Math.abs(x - fromX) + Math.abs(y - fromY)) / 2 : 0;
  const reach = radius + slideRoom + MARGIN;
  boxes[at] = Math.min(fromX, x) - halfWidth - reach;
  boxes[at + 1] = Math.min(fromY, y) - halfHeight - reach;
  boxes[at + 2] = Math.max(fromX, x) + halfWidth + reach;
  boxes[at + 3] = Math.max(fromY, y) + halfHeight + reach;
}

/** Sends the exits, and then the enters. Returns what touches now, as `writeContacts` takes it. */
function announce(objects: readonly CollisionObject[], before: Touches, api: Api): string[] {
  const triples: string[] = [];
  const enters: [string, Contact][] = [];
  for (const { entity, contacts } of objects) {
    for (const { other, nx, ny } of contacts.toSorted((a, b) => a.time - b.time)) {
      const { id, type } = other.entity;
      triples.push(entity.id, id, type);
      if (!before.get(entity.id)?.delete(id)) enters.push([entity.id, { id, type, nx, ny }]);
    }
  }
  const reader = readerOf(api);
  for (const [owner, others] of before) {
    if (!reader.find(owner)) continue;
    for (const [id, type] of others) api.notify(`#${owner}:collisionExit`, { id, type });
  }
  for (const [id, contact] of enters) api.notify(`#${id}:collisionEnter`, contact);
  return triples;
}

function settle({ entity, role, x, y, contacts }: CollisionObject): void {
  entity.lastX = entity.x = x;
  entity.lastY = entity.y = y;
  if (role === "body") {
    entity.grounded = contacts.some(({ other, ny }) => other.role === "wall" && ny < FLOOR);
  }
}
