/** Moves an entity so that it is drawn at the new place at once, and does not slide there. */
export function teleport(
  entity: { x: number; y: number; teleports?: number },
  x: number,
  y: number,
): void {
  entity.x = x;
  entity.y = y;
  entity.teleports = (entity.teleports ?? 0) + 1;
}
