import {
  addRow,
  cos,
  createColumns,
  exp,
  randomRange,
  removeRow,
  sin,
  type Api,
  type Columns,
  type Vector,
} from "escapement";

type Floats = "x" | "y" | "vx" | "vy" | "alpha" | "fade" | "scale";

/** One entity that holds thousands of particles. */
export interface Sparks {
  rows: Columns<Record<Floats, Float32Array> & { tint: Uint32Array }>;
  gravity: number;
  drag: number;
}

export interface Burst extends Vector {
  count: number;
  speed: number;
  tint: number;
  /** The middle and the width of the fan, in radians. The default is a full circle. */
  angle?: number;
  spread?: number;
  /** In seconds, at most. */
  life?: number;
}

const MAX_SPARKS = 12_000;

export function createSparks(gravity: number, drag: number): Sparks {
  const F = Float32Array;
  const rows = createColumns({
    x: F,
    y: F,
    vx: F,
    vy: F,
    alpha: F,
    fade: F,
    scale: F,
    tint: Uint32Array,
  });
  return { rows, gravity, drag };
}

export const sparks = {
  burst({ rows }: Sparks, burst: Burst, api: Api): void {
    const { x, y, tint, angle = 0, spread = 2 * Math.PI, life = 1 } = burst;
    for (let i = 0; i < burst.count && rows.count < MAX_SPARKS; i++) {
      const heading = angle + spread * randomRange(api, -0.5, 0.5);
      const speed = burst.speed * randomRange(api, 0.15, 1);
      const [fade, scale] = [1 / (life * randomRange(api, 0.4, 1)), randomRange(api, 0.4, 1)];
      addRow(rows, {
        x,
        y,
        vx: cos(heading) * speed,
        vy: sin(heading) * speed,
        alpha: 1,
        fade,
        scale,
        tint,
      });
    }
  },

  update({ rows, gravity, drag }: Sparks, dt: number): void {
    const { x, y, vx, vy, alpha, fade } = rows;
    const kept = exp(-drag * dt);
    for (let row = rows.count - 1; row >= 0; row--) {
      vx[row] *= kept;
      vy[row] = vy[row] * kept + gravity * dt;
      x[row] += vx[row] * dt;
      y[row] += vy[row] * dt;
      alpha[row] -= fade[row] * dt;
      if (alpha[row] <= 0) removeRow(rows, row);
    }
  },
};
