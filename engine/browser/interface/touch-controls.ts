import type { Vector } from "../../math/vec.ts";

const RING = "position:absolute;box-sizing:border-box;border-radius:50%;pointer-events:none;";
/** In CSS pixels. A stick's ring is as wide as a finger drags. */
const RADIUS = 44;

/** What the pointer's bindings know of one half of the screen. */
export interface Half {
  readonly isDown: boolean;
  /** Where its finger came down, in client units. */
  readonly origin: Vector | undefined;
  /** The stick, from −1 to 1. */
  readonly push: Vector;
}

/** Shows a stick or a button on each half of the screen that the game binds, once there is a finger to use it. */
export class TouchControls {
  readonly #frame: HTMLElement;
  readonly #rings = new Map<string, HTMLElement>();
  #isTouch = matchMedia("(pointer: coarse)").matches;

  constructor(frame: HTMLElement, bound: ReadonlySet<string>) {
    this.#frame = frame;
    for (const name of ["TouchLeft", "TouchRight"]) {
      const isStick = bound.has(`${name}X`) || bound.has(`${name}Y`);
      if (!isStick && !bound.has(name)) continue;
      const ring = frame.appendChild(document.createElement("div"));
      const knob = ring.appendChild(document.createElement("div"));
      ring.dataset.touch = isStick ? "stick" : "button";
      ring.style.cssText = `${RING}width:${2 * RADIUS}px;height:${2 * RADIUS}px;margin:-${RADIUS}px;border:2px solid #fff`;
      knob.style.cssText = `${RING}inset:${isStick ? 22 : 6}px;background:#fff8`;
      this.#rings.set(name, ring);
    }
  }

  show(halfOf: (name: string) => Half): void {
    for (const [name, ring] of this.#rings) {
      const { isDown, origin, push } = halfOf(name);
      const isStick = ring.dataset.touch === "stick";
      const box = origin && isStick ? this.#frame.getBoundingClientRect() : undefined;
      const rest = `${1.5 * RADIUS}px`;
      this.#isTouch ||= isDown;
      Object.assign(ring.style, {
        display: this.#isTouch ? "" : "none",
        opacity: isDown ? "0.8" : "0.3",
        left: box
          ? `${origin!.x - box.left}px`
          : name === "TouchLeft"
            ? rest
            : `calc(100% - ${rest})`,
        top: box ? `${origin!.y - box.top}px` : `calc(100% - ${rest})`,
      });
      if (isStick) {
        (ring.firstChild as HTMLElement).style.translate =
          `${push.x * RADIUS}px ${push.y * RADIUS}px`;
      }
    }
  }
}
