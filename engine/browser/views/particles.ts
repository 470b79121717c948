import { Particle, ParticleContainer, type BLEND_MODES } from "pixi.js";
import { checkOptions } from "../../data/describe.ts";
import type { Unchecked } from "../../store/index.ts";
import { ready } from "./ready.ts";
import type { View } from "./view.ts";

/** The columns that a particle view reads. */
interface ParticleColumns {
  readonly count: number;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** With these, per second, particles are drawn between ticks. */
  readonly vx?: ArrayLike<number>;
  readonly vy?: ArrayLike<number>;
  readonly rotation?: ArrayLike<number>;
  readonly scale?: ArrayLike<number>;
  readonly alpha?: ArrayLike<number>;
  readonly tint?: ArrayLike<number>;
}

/** The third argument of `particles`. */
export interface ParticleOptions {
  layer?: string;
  blendMode?: BLEND_MODES;
}

/** Draws each row of a table of columns with one texture, through Pixi's `ParticleContainer`. */
export function particles<E = Unchecked>(
  texture: string,
  columnsOf: (entity: E) => ParticleColumns,
  options: ParticleOptions = {},
): View<E, ParticleContainer> {
  checkOptions("particles", options, ["layer", "blendMode"]);
  const { layer, blendMode = "inherit" } = options;
  // Rows come and go at the end of the list only, and particles that are not in use wait here.
  const spares = new WeakMap<ParticleContainer, Particle[]>();
  const view: View<E, ParticleContainer> = {
    layer,
    create(entity, context) {
      const { rotation, scale, alpha, tint } = columnsOf(entity);
      const dynamicProperties = { rotation: !!rotation, vertex: !!scale, color: !!(alpha ?? tint) };
      const container = new ParticleContainer({
        texture: context.texture(texture),
        dynamicProperties,
        blendMode,
      });
      spares.set(container, []);
      return container;
    },
    update(container, entity) {
      const columns = columnsOf(entity);
      resize(container, columns.count, spares.get(container)!);
      applyLooks(container.particleChildren as Particle[], columns);
    },
    between(container, entity, lag) {
      const { x, y, vx, vy } = columnsOf(entity);
      const list = container.particleChildren;
      const slides = vx && vy && lag > 0;
      for (let row = 0; row < list.length; row++) {
        const particle = list[row];
        particle.x = slides ? x[row] - vx[row] * lag : x[row];
        particle.y = slides ? y[row] - vy[row] * lag : y[row];
      }
    },
  };
  return ready(view, { outlastsJumps: true, isUnbounded: true });
}

function resize(container: ParticleContainer, count: number, spares: Particle[]): void {
  const list = container.particleChildren as Particle[];
  if (list.length === count) return;
  const { texture } = container;
  while (list.length > count) spares.push(list.pop()!);
  while (list.length < count) {
    list.push(spares.pop() ?? new Particle({ texture, anchorX: 0.5, anchorY: 0.5 }));
  }
  container.update();
}

function applyLooks(list: Particle[], { rotation, scale, alpha, tint }: ParticleColumns): void {
  if (rotation) for (let row = 0; row < list.length; row++) list[row].rotation = rotation[row];
  if (scale) {
    for (let row = 0; row < list.length; row++) list[row].scaleX = list[row].scaleY = scale[row];
  }
  if (!alpha && !tint) return;
  for (let row = 0; row < list.length; row++) {
    // Pixi's own `tint` setter parses a colour each time. The GPU wants alpha, blue, green, red.
    const rgb = tint ? tint[row] : 0xffffff;
    const opacity = alpha ? Math.max(0, Math.min(1, alpha[row])) * 255 : 255;
    list[row].color =
      (opacity << 24) | ((rgb & 0xff) << 16) | (rgb & 0xff00) | ((rgb >> 16) & 0xff);
  }
}
