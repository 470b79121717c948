/** Figures that two engines agree on only if both did the scene's work. */
export function summarise(things) {
  const mean = (read) => things.reduce((sum, thing, i) => sum + read(thing, i), 0) / things.length;
  const x = mean((thing) => thing.x);
  const y = mean((thing) => thing.y);
  const spread = mean((thing) => Math.hypot(thing.x - x, thing.y - y));
  return { count: things.length, x, y, spread, seen: mean((thing) => thing.seen ?? 0) };
}

export function agree(a, b) {
  return Object.keys(a).every((key) => Math.abs(a[key] - b[key]) <= 0.03 * Math.abs(b[key]));
}
