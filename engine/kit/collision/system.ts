import { checkOptions } from "../../data/describe.ts";
import type { Api, ReadyMade } from "../../store/contract.ts";
import { COLLIDERS, Piece, type ColliderEntity, type Contact } from "./collider.ts";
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
  const pool: Piece[] = [];
  const grid = new Grid();

  function update(_: unknown, __: number, api: Api): void {
    const entities = api.query(COLLIDERS) as readonly ColliderEntity[];
    const boxes = grid.prepare(entities.length);
    const walls: number[] = [];
    let push = 0;
    pool.length = Math.min(pool.length, entities.length);
    for (let i = 0; i < entities.length; i++) {
      const piece = (pool[i] ??= new Piece());
      piece.load(entities[i], layers.numberOf(entities[i]));
      writeBox(piece, 0, boxes, 4 * i);
      if (piece.role === "wall") walls.push(i);
      if (piece.inverseMass > 0)
        push = Math.max(push, piece.radius + Math.min(piece.halfWidth, piece.halfHeight));
    }
    // A body may be pushed toward a wall. The walls make room for that, so that bodies' boxes stay small.
    for (const i of walls) writeBox(pool[i], push, boxes, 4 * i);

    const others: Piece[] = [];
    grid.forEachOverlap((i, j) => {
      const [a, b] = [pool[i], pool[j]];
      if (!layers.meet(a.layer, b.layer) || (a.role === "wall" && b.role === "wall")) return;
      if (a.role === "body" && b.role === "wall") a.addWall(b);
      else if (a.role === "wall" && b.role === "body") b.addWall(a);
      else others.push(a, b);
      if (a.inverseMass > 0 && b.inverseMass > 0) pushApart(a, b);
    });
    // Walls have the last word, so no push takes a body through one.
    for (const piece of pool) if (piece.walls.length > 0) slide(piece);
    for (let i = 0; i < others.length; i += 2) sense(others[i], others[i + 1]);

    const enters: [string, Contact][] = [];
    for (const piece of pool) settle(piece, enters, api);
    for (const [id, contact] of enters) api.notify(`#${id}:collisionEnter`, contact);
  }

  function create(state: Record<string, ColliderEntity | undefined>, id: string): void {
    const entity = state[id];
    if (entity?.collider === undefined) return;
    new Piece().load(entity, layers.numberOf(entity));
    Object.assign(entity, { lastX: entity.x, lastY: entity.y, touching: [] });
    if (entity.collider === "body") entity.grounded = false;
  }

  return { update, create } as ReadyMade;
}

/** The box around a piece's whole path, with room for a body to slide. */
function writeBox(piece: Piece, room: number, boxes: Float64Array, at: number): void {
  const { fromX, fromY, x, y, radius, halfWidth, halfHeight } = piece;
  const slideRoom = piece.role === "body" ? (Math.abs(x - fromX) + Math.abs(y - fromY)) / 2 : 0;
  const reach = radius + slideRoom + room + MARGIN;
  boxes[at] = Math.min(fromX, x) - halfWidth - reach;
  boxes[at + 1] = Math.min(fromY, y) - halfHeight - reach;
  boxes[at + 2] = Math.max(fromX, x) + halfWidth + reach;
  boxes[at + 3] = Math.max(fromY, y) + halfHeight + reach;
}

/** Writes the outcome to the entity, sends its exits, and lists its enters. */
function settle(
  { entity, role, x, y, contacts }: Piece,
  enters: [string, Contact][],
  api: Api,
): void {
  entity.lastX = entity.x = x;
  entity.lastY = entity.y = y;
  if (role === "body") {
    entity.grounded =
      contacts.length > 0 && contacts.some(({ other, ny }) => other.role === "wall" && ny < FLOOR);
  }
  if (contacts.length === 0 && !entity.touching?.length) return;

  const inOrder = contacts.toSorted((a, b) => a.time - b.time);
  const before = new Set(entity.touching);
  const count = enters.length;
  for (const { other, nx, ny } of inOrder) {
    const { id, type } = other.entity;
    if (!before.delete(id)) enters.push([entity.id, { id, type, nx, ny }]);
  }
  for (const id of before) api.notify(`#${entity.id}:collisionExit`, { id });
  if (before.size > 0 || enters.length > count) {
    entity.touching = inOrder.map(({ other }) => other.entity.id);
  }
}
