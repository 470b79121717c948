import type { Actor, Cell } from "./actor.ts";

/** The part of a layer that is in view, in its own units. */
export interface Viewport {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const CELL = 256;
/** Cells repeat after this many, which only gives a search more to look at. */
const WRAP = 0x7fff;
/** The key of the list of actors that reach further than half a cell. */
const LARGE = 1 << 30;

/** Holds the actors that are out of view, each in the cell of its position, and finds those that come into view. */
export class ActorGrid {
  readonly #cells = new Map<number, Cell>();

  update(actor: Actor): void {
    const { shownX, shownY, shownReach } = actor;
    const key =
      shownReach <= CELL / 2 ? keyOf(Math.floor(shownX / CELL), Math.floor(shownY / CELL)) : LARGE;
    if (key !== actor.cell?.key) {
      this.remove(actor);
      if (!this.#cells.has(key)) this.#cells.set(key, { key, actors: [], places: [] });
      actor.cell = this.#cells.get(key)!;
      actor.indexInCell = actor.cell.actors.push(actor) - 1;
    }
    const { places } = actor.cell;
    const at = 3 * actor.indexInCell;
    places[at] = shownX;
    places[at + 1] = shownY;
    places[at + 2] = shownReach;
  }

  remove(actor: Actor): void {
    const { cell, indexInCell } = actor;
    if (!cell) return;
    const { actors, places } = cell;
    const last = actors.pop()!;
    if (last !== actor) {
      actors[indexInCell] = last;
      last.indexInCell = indexInCell;
      for (let i = 0; i < 3; i++) places[3 * indexInCell + i] = places[3 * actors.length + i];
    }
    if (actors.length === 0) this.#cells.delete(cell.key);
    actor.cell = undefined;
  }

  findIn(viewport: Viewport): Actor[] {
    const found: Actor[] = [];
    function search(cell: Cell | undefined): void {
      if (!cell) return;
      const { actors, places } = cell;
      for (let i = 0; i < actors.length; i++) {
        if (reaches(viewport, places[3 * i], places[3 * i + 1], places[3 * i + 2])) {
          found.push(actors[i]);
        }
      }
    }
    const firstX = Math.floor(viewport.left / CELL - 0.5);
    const firstY = Math.floor(viewport.top / CELL - 0.5);
    const lastX = Math.floor(viewport.right / CELL + 0.5);
    const lastY = Math.floor(viewport.bottom / CELL + 0.5);
    const isNear = Math.abs(firstX) + Math.abs(firstY) < 1e9;
    const isNarrow = lastX - firstX < WRAP && lastY - firstY < WRAP;
    if (!(isNear && isNarrow && (lastX - firstX + 1) * (lastY - firstY + 1) < this.#cells.size)) {
      this.#cells.forEach(search);
      return found;
    }
    search(this.#cells.get(LARGE));
    for (let x = firstX; x <= lastX; x++) {
      for (let y = firstY; y <= lastY; y++) search(this.#cells.get(keyOf(x, y)));
    }
    return found;
  }
}

/** It holds for what is not a number, so that nothing is culled by mistake. */
export function reaches(viewport: Viewport, x: number, y: number, reach: number): boolean {
  const { left, top, right, bottom } = viewport;
  return !(x + reach < left || x - reach > right || y + reach < top || y - reach > bottom);
}

function keyOf(x: number, y: number): number {
  return ((x & WRAP) << 15) | (y & WRAP);
}
