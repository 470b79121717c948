// Where things are in the whole scenes, so that each engine can be given the same.

export const SCREEN = { width: 960, height: 540 };
export const TILE = 32;

export interface Placed {
  x: number;
  y: number;
  vx: number;
  vy: number;
}

/** An evenly spread number from 0 to 1, for each index and each of a few streams. */
export function share(index: number, stream: number): number {
  const steps = [0.7548776662, 0.569840291, 0.4142135623, 0.7320508075];
  return ((index + 1) * steps[stream]) % 1;
}

export function range<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function scatter(count: number, width: number, height: number, speed = 0): Placed[] {
  return range(count, (i) => ({
    x: width * share(i, 0),
    y: height * share(i, 1),
    vx: speed * (2 * share(i, 2) - 1),
    vy: speed * (2 * share(i, 3) - 1),
  }));
}

/** 50 floors of 200 tiles, with a walker on each. */
export const LEVEL = {
  width: 200 * TILE,
  gravity: 900,
  tiles: () => range(10_000, (i) => ({ x: (i % 200) * TILE, y: Math.floor(i / 200) * 4 * TILE })),
  walkers: () =>
    range(50, (i) => ({ x: 500 + 5000 * share(i, 0), y: i * 4 * TILE - 30, vx: 90, vy: 0 })),
  followed: 25,
};

/** Chasers of six types start over a wide field, and close on a target that circles its middle. */
export const HORDE = {
  types: 6,
  radius: 8,
  speed: 40,
  chasers: () => scatter(2000, 3000, 3000),
  targetAt: (tick: number) => ({ x: 1500 + (Math.abs((tick % 400) - 200) - 100) * 3, y: 1500 }),
};

export const SIGHT = {
  side: 4000,
  reach: 200,
  walls: () => scatter(2000, 4000, 4000),
  seers: () => scatter(200, 3900, 3900, 60).reverse(),
};

export const CROWD = { types: 8, side: 6000, movers: () => scatter(5000, 6000, 6000, 80) };

export const TWEENS = {
  sprites: () => scatter(5000, SCREEN.width - 60, SCREEN.height),
  distance: 60,
  secondsOf: (index: number) => 0.5 + share(index, 2),
};

export const BULLETS = {
  perTick: 100,
  life: 1,
  at: (index: number): Placed => ({
    x: SCREEN.width / 2,
    y: SCREEN.height / 2,
    vx: 900 * (share(index, 0) - 0.5),
    vy: 500 * (share(index, 1) - 0.5),
  }),
};
