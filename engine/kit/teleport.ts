/** Moves an entity at once: it does not slide there on the screen, nor hit what lies between. */
export function teleport(
  entity: { x: number; y: number; teleports?: number; lastX?: number; lastY?: number },
  x: number,
  y: number,
): void {
  entity.x = x;
  entity.y = y;
  entity.teleports = (entity.teleports ?? 0) + 1;
  if (entity.lastX !== undefined) [entity.lastX, entity.lastY] = [x, y];
}
