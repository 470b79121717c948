import { checkOptions, checkWhole, invalid } from "../../data/describe.ts";
import { mixColours } from "../../math/colour.ts";
import { exp } from "../../math/exponential.ts";
import { lerp } from "../../math/scalar.ts";
import { cos, sin } from "../../math/trigonometry.ts";
import type { Vector } from "../../math/vec.ts";
import type { Api, ReadyMade } from "../../store/index.ts";
import { addRow, createColumns, removeRow, type Columns } from "../columns.ts";
import { TIME_EPSILON, amount, finite } from "../settings.ts";

/** One number, or two. */
type Pair = number | readonly [number, number];

/** How particles start. Each gets a random value between the two of a pair. */
export interface Spray {
  /** In units per second. The default is 100. */
  speed?: Pair;
  /** In seconds. The default is 1. */
  life?: Pair;
  /** In radians. The default is the full circle. */
  angle?: Pair;
  /** It multiplies `scale`. The default is 1. */
  size?: Pair;
  /** This pair is not random: it is the colour at birth, and at the end. The default is white. */
  tint?: Pair;
}

/** The argument of `emitter`. A pair for `scale` or `alpha` is the value at birth, and at the end. */
export interface EmitterOptions extends Spray {
  /** The default is 1. */
  scale?: Pair;
  /** The default is from 1 to 0. */
  alpha?: Pair;
  /** Further particles are left out. The default is 10,000. */
  maxParticles?: number;
}

/** The payload of `burst`. */
export interface Burst extends Spray, Vector {
  count: number;
}

/** `vx` and `vy` are per second of the screen, for drawing between ticks. In slow motion they are less than its own. */
type Floats =
  "x" | "y" | "vx" | "vy" | "ownVx" | "ownVy" | "age" | "ageing" | "size" | "scale" | "alpha";
type Rows = Columns<
  Record<Floats, Float32Array> & Record<"tint" | "firstTint" | "lastTint", Uint32Array>
>;

/** An entity that holds particles. Give it no position, and they are in the world's units. */
export interface Emitting {
  /** Set by the behaviour, for the view `particles`. */
  rows?: Rows;
  /** While it has this, it emits `rate` particles a second there. */
  stream?: (Spray & Vector & { rate: number }) | undefined;
  /** Set by the behaviour: the share of a particle that the stream has yet to emit. */
  owed?: number;
  /** As for `motion`. */
  gravity?: number;
  drag?: number;
}

type Owner = Emitting & { readonly id: string };

const SPRAY = ["speed", "life", "angle", "size", "tint"];
const DEFAULTS = { speed: 100, life: 1, angle: [0, 2 * Math.PI], size: 1, tint: 0xffffff } as const;

/** A behaviour that keeps particles in columns. They come from the event `burst`, and from the entity's `stream`. */
export function emitter(options: EmitterOptions = {}): ReadyMade<Owner> {
  checkOptions("emitter", options, [...SPRAY, "scale", "alpha", "maxParticles"]);
  const { maxParticles = 10_000 } = options;
  checkWhole("maxParticles", maxParticles, 1);
  const [firstScale, lastScale] = pairOf("scale", options.scale ?? 1);
  const [firstAlpha, lastAlpha] = pairOf("alpha", options.alpha ?? [1, 0]);
  const read = (spray: Spray, name: keyof Spray): readonly number[] =>
    pairOf(name, spray[name] ?? options[name] ?? DEFAULTS[name]);
  for (const name of SPRAY) read({}, name as keyof Spray);

  function emit(owner: Owner, count: number, spray: Spray & Vector, api: Api): void {
    const rows = rowsOf(owner);
    const x = finite(owner, "particles' x", spray.x);
    const y = finite(owner, "particles' y", spray.y);
    const [speeds, lives, angles, sizes, [tint, lastTint]] = SPRAY.map((name) =>
      read(spray, name as keyof Spray),
    );
    if (!(Math.min(...lives) > 0)) {
      throw invalid("A particle's life must be above 0", Math.min(...lives));
    }
    const pick = ([low, high]: readonly number[]): number =>
      low === high ? low : lerp(low, high, api.random());
    for (let i = 0; i < count && rows.count < maxParticles; i++) {
      const angle = pick(angles);
      const speed = pick(speeds);
      const size = pick(sizes);
      const looks = {
        size,
        scale: size * firstScale,
        alpha: firstAlpha,
        tint,
        firstTint: tint,
        lastTint,
      };
      addRow(rows, {
        x,
        y,
        ownVx: cos(angle) * speed,
        ownVy: sin(angle) * speed,
        ageing: 1 / pick(lives),
        ...looks,
      });
    }
  }

  function update(owner: Owner, dt: number, api: Api): void {
    const rows = rowsOf(owner);
    const { x, y, vx, vy, age, ageing, size, scale, alpha, tint, firstTint, lastTint } = rows;
    const { ownVx, ownVy } = rows;
    const pace = dt / (api.event.payload as number) || 0;
    const pull = finite(owner, "gravity", owner.gravity ?? 0) * dt;
    const kept = exp(-amount(owner, "drag", owner.drag ?? 0) * dt);
    for (let row = rows.count - 1; row >= 0; row--) {
      age[row] += ageing[row] * dt;
      ownVx[row] *= kept;
      ownVy[row] = (ownVy[row] + pull) * kept;
      x[row] += ownVx[row] * dt;
      y[row] += ownVy[row] * dt;
      vx[row] = ownVx[row] * pace;
      vy[row] = ownVy[row] * pace;
      scale[row] = size[row] * lerp(firstScale, lastScale, age[row]);
      alpha[row] = lerp(firstAlpha, lastAlpha, age[row]);
      if (firstTint[row] !== lastTint[row]) {
        tint[row] = mixColours(firstTint[row], lastTint[row], age[row]);
      }
      if (age[row] >= 1) removeRow(rows, row);
    }
    const { stream } = owner;
    if (!stream) return;
    const owed = (owner.owed ?? 0) + amount(owner, "stream's rate", stream.rate) * dt;
    const count = Math.floor(owed + TIME_EPSILON);
    owner.owed = owed - count;
    emit(owner, count, stream, api);
  }

  return {
    create: rowsOf,
    update,
    burst(owner: Owner, burst: Burst, api: Api): void {
      checkOptions("A burst", burst, [...SPRAY, "x", "y", "count"]);
      emit(owner, amount(owner, "burst's count", burst.count), burst, api);
    },
  } as ReadyMade<Owner>;
}

/** Rows of another making, as from an older save, are dropped. */
function rowsOf(owner: Owner): Rows {
  if (owner.rows?.lastTint) return owner.rows;
  const F = Float32Array;
  const U = Uint32Array;
  owner.rows = createColumns({
    x: F,
    y: F,
    vx: F,
    vy: F,
    ownVx: F,
    ownVy: F,
    age: F,
    ageing: F,
    size: F,
    scale: F,
    alpha: F,
    tint: U,
    firstTint: U,
    lastTint: U,
  });
  return owner.rows;
}

function pairOf(name: string, given: Pair): readonly number[] {
  const pair = typeof given === "number" ? [given, given] : given;
  if (Array.isArray(pair as unknown) && pair.length === 2 && pair.every(Number.isFinite)) {
    return pair;
  }
  throw invalid(`${name} must be a finite number, or a pair of them`, given);
}
