import type { Vector } from "../../math/vec.ts";

/** Moves an entity at once: it does not slide there on the screen, nor hit what lies between. */
export function teleport(entity: { x: number; y: number }, { x, y }: Vector): void {
  const moved = entity as Teleported;
  moved.x = x;
  moved.y = y;
  markJump(moved, (moved.teleports ?? 0) + 1);
}

export interface Teleported {
  x?: number;
  y?: number;
  /** The renderer does not slide an entity through a tick in which this changed. */
  teleports?: number;
  lastX?: number;
  lastY?: number;
}

/** Call once the entity is in its new place. */
export function markJump(entity: Teleported, teleports: number): void {
  entity.teleports = teleports;
  if (entity.lastX !== undefined) [entity.lastX, entity.lastY] = [entity.x, entity.y];
}
