// What every contender simulates, and a plain version of it that their results are checked against.
export const DT = 1 / 60;
export const PLAYER = { x: 400, y: 300 };

export const body = (i) => ({ x: i % 800, y: i % 600, vx: (i % 7) - 2.5, vy: (i % 5) - 1.5 });
export const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Gives the index of each entity that is hit, in turn. */
export function targets(count) {
  let last = 0;
  return () => (last = (last + 7919) % count);
}

/** Sums up a world, in whatever order it lists its entities. */
export function summarise(positions) {
  let [count, sum] = [0, 0];
  for (const { x, y } of positions) {
    count++;
    sum += x + 2 * y;
  }
  return { count, sum };
}

export const agree = (a, b) =>
  a.count === b.count && Math.abs(a.sum - b.sum) <= 1e-9 * Math.abs(b.sum);

/**
 * The summary after `ticks` ticks. Entities are independent, so each one's end is worked out alone.
 * - move: the first `moving` entities move.
 * - chase: each closes a share of its distance to the player.
 * - spawn: each tick the oldest `churn` entities go, as many come, and then all move.
 * - hit: each tick `hits` entities, found by id, are pushed one unit.
 */
export function expected({ work, count, moving = count, churn = 0, hits = 0 }, ticks) {
  const first = churn * ticks;
  const bodies = range(count, (i) => body(first + i));
  bodies.forEach((b, i) => {
    if (work === "chase") {
      const left = (1 - DT / 64) ** ticks;
      b.x = PLAYER.x + (b.x - PLAYER.x) * left;
      b.y = PLAYER.y + (b.y - PLAYER.y) * left;
    } else if (work !== "hit" && i < moving) {
      const bornAt = Math.max(0, Math.floor((first + i - count) / (churn || 1)));
      b.x += b.vx * DT * (ticks - bornAt);
      b.y += b.vy * DT * (ticks - bornAt);
    }
  });
  const summary = summarise(bodies);
  return { ...summary, sum: summary.sum + hits * ticks };
}
