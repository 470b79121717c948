import { freeze, frozenCopy } from "../../../data/freeze.ts";
import type { AnyEntity } from "../../state/table.ts";
import { listOf } from "./bulk.ts";
import type { Part } from "./shape.ts";
import type { Archetype } from "./archetype.ts";

/** The nested containers that belong to a row's live entity, and so are ours to freeze. */
export function containersOwned({ shape, owned, leaves }: Archetype, row: number): unknown[] {
  const under = (part: Part): unknown[] => {
    const cell = part.owned < 0 ? undefined : owned[row * shape.owned + part.owned];
    if (part.kind === "bulk") return cell ? listOf(cell, leaves[row * shape.leaves + part.at]) : [];
    return [...(cell ? [cell] : []), ...part.children.flatMap(under)];
  };
  return under(shape.root);
}

/**
 * Makes writes fail on an entity that an async handler still holds and the store no longer uses.
 * Its fields may hold a game's own objects, so they are replaced with frozen copies.
 */
export function freezeLent(live: AnyEntity, containers: readonly unknown[]): void {
  containers.forEach(freeze);
  try {
    Object.assign(live, frozenCopy(live, undefined, live.id));
  } catch {
    // It holds a refused value: its update failed or removed it. The top level is still frozen.
  }
  Object.freeze(live);
}
