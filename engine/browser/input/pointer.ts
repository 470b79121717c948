import type { Vector } from "../../math/vec.ts";
import type { Wiring } from "./keyboard.ts";
import { MOUSE_BUTTONS, quantise } from "./sources.ts";

/** How far a finger drags, in CSS pixels, to push its stick all the way. */
const STICK_REACH = 44;

/**
 * The mouse, pens and fingers. Each half of the canvas is also a stick, centred where a finger
 * came down. Returns the function that samples the position: the camera moves it in the world.
 */
export function listenToPointer(
  { levels, bound, signal, changed }: Wiring,
  canvas: HTMLCanvasElement,
  toWorld: (client: Vector) => Vector,
): () => void {
  const sticks = new Map<number, Vector & { name: string }>();
  /** Each finger that is down, with its half and where it is now. */
  const fingers = new Map<number, Vector & { name: string }>();
  const needsPosition = bound.has("PointerX") || bound.has("PointerY");
  let client: Vector | undefined;
  /** The pointer that is down as `Pointer`. With a finger elsewhere on the page it is not primary. */
  let lead: number | undefined;
  const leads = (event: PointerEvent): boolean =>
    lead === undefined ? event.isPrimary : event.pointerId === lead;

  function sample(): void {
    if (!client || !needsPosition) return;
    const { x, y } = toWorld(client);
    levels.set("PointerX", Math.round(x * 8) / 8).set("PointerY", Math.round(y * 8) / 8);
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
  return sample;
}
