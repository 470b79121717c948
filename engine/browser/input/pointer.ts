import type { Vector } from "../../math/vec.ts";
import type { Half } from "../interface/touch-controls.ts";
import type { Wiring } from "./keyboard.ts";
import { MOUSE_BUTTONS, quantise } from "./sources.ts";

/** How far a finger drags, in CSS pixels, to push its stick all the way. */
const STICK_REACH = 44;

/** A wheel's notch is about this many pixels, or three lines. */
const NOTCH = 100;

/** From a client position. */
export interface Projection {
  toWorld(this: void, client: Vector): Vector;
  toScreen(this: void, client: Vector): Vector;
}

export interface PointerSampler {
  /** Call before each tick. The camera moves the pointer in the world, and the wheel's turn lasts one tick. */
  sample(): void;
  halfOf(this: void, name: string): Half;
}

/**
 * The mouse, pens and fingers. Each half of the canvas is also a stick, centred where a finger
 * came down.
 */
export function listenToPointer(
  { levels, bound, signal, changed }: Wiring,
  canvas: HTMLCanvasElement,
  { toWorld, toScreen }: Projection,
): PointerSampler {
  const sticks = new Map<number, Vector & { name: string }>();
  /** Each finger that is down, with its half and where it is now. */
  const fingers = new Map<number, Vector & { name: string }>();
  let turned = 0;
  let client: Vector | undefined;
  /** The pointer that is down as `Pointer`. With a finger elsewhere on the page it is not primary. */
  let lead: number | undefined;
  const leads = (event: PointerEvent): boolean =>
    lead === undefined ? event.isPrimary : event.pointerId === lead;

  function sample(): void {
    for (const [name, project] of [
      ["Pointer", toWorld],
      ["Screen", toScreen],
    ] as const) {
      if (!client || !(bound.has(`${name}X`) || bound.has(`${name}Y`))) continue;
      const { x, y } = project(client);
      levels.set(`${name}X`, Math.round(x * 8) / 8).set(`${name}Y`, Math.round(y * 8) / 8);
    }
  }

  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    turned += event.deltaY / [NOTCH, 3, 1][event.deltaMode];
  }

  function setButtons(event: PointerEvent, buttons: number): void {
    if (leads(event)) levels.set("Pointer", buttons & 1);
    if (event.pointerType === "touch") return;
    MOUSE_BUTTONS.forEach((name, bit) => levels.set(name, (buttons >> bit) & 1));
  }

  function onDown(event: PointerEvent): void {
    // Capturing throws for a synthetic event, which has no pointer, and under pointer lock.
    if (event.isTrusted && !document.pointerLockElement) canvas.setPointerCapture(event.pointerId);
    if (event.isPrimary || lead === undefined) lead = event.pointerId;
    if (event.pointerType === "touch") {
      const { left, width } = canvas.getBoundingClientRect();
      const name = event.clientX < left + width / 2 ? "TouchLeft" : "TouchRight";
      if (!levels.get(name)) {
        sticks.set(event.pointerId, { name, x: event.clientX, y: event.clientY });
      }
      fingers.set(event.pointerId, { name, x: event.clientX, y: event.clientY });
      levels.set(name, 1);
    }
    onMove(event);
  }

  function onMove(event: PointerEvent): void {
    if (leads(event)) client = { x: event.clientX, y: event.clientY };
    Object.assign(fingers.get(event.pointerId) ?? {}, { x: event.clientX, y: event.clientY });
    const stick = sticks.get(event.pointerId);
    if (stick) {
      const [dx, dy] = [event.clientX - stick.x, event.clientY - stick.y];
      const reach = Math.max(STICK_REACH, Math.hypot(dx, dy));
      levels
        .set(`${stick.name}X`, quantise(dx / reach))
        .set(`${stick.name}Y`, quantise(dy / reach));
    }
    // A second button going down or up comes as a move, with `button` set.
    if (event.type === "pointermove" && (event.button < 0 || event.pointerType === "touch")) return;
    setButtons(event, event.buttons);
    sample();
    changed();
  }

  /** A finger that lifts hands its half, and the lead, to one that is still down. */
  function onUp(event: PointerEvent): void {
    const stick = sticks.get(event.pointerId);
    const wasFinger = fingers.delete(event.pointerId);
    sticks.delete(event.pointerId);
    if (stick) {
      const heir = [...fingers].find(([, { name }]) => name === stick.name);
      for (const axis of heir ? ["X", "Y"] : ["", "X", "Y"]) levels.delete(stick.name + axis);
      if (heir) sticks.set(heir[0], { ...heir[1] });
    }
    const [next] = fingers;
    if (wasFinger && next && event.pointerId === lead) {
      lead = next[0];
      client = { x: next[1].x, y: next[1].y };
      sample();
    }
    setButtons(event, 0);
    if (event.pointerId === lead) lead = undefined;
    changed();
  }

  canvas.addEventListener("pointerdown", onDown, { signal });
  canvas.addEventListener("pointermove", onMove, { signal });
  // On the window, since the canvas can lose its capture while a button is down.
  addEventListener("pointerup", onUp, { signal, capture: true });
  addEventListener("pointercancel", onUp, { signal, capture: true });
  if (bound.has("MouseRight")) {
    canvas.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
  }
  if (bound.has("Wheel")) canvas.addEventListener("wheel", onWheel, { signal, passive: false });
  return {
    sample() {
      sample();
      levels.set("Wheel", Math.round(turned * 64) / 64 + 0);
      turned -= levels.get("Wheel")!;
    },
    halfOf: (name) => ({
      isDown: levels.has(name),
      origin: [...sticks.values()].find((stick) => stick.name === name),
      push: { x: levels.get(`${name}X`) ?? 0, y: levels.get(`${name}Y`) ?? 0 },
    }),
  };
}
