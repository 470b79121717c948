import type { Vector } from "../../math/vec.ts";
import type { Actor } from "../renderer/actor.ts";
import type { Layer } from "../renderer/layer.ts";
import type { Scene } from "../renderer/scene.ts";
import { pointingOf } from "./pointable.ts";

/** How far a pointer moves, in CSS pixels, before a press is a drag. */
const SLOP = 4;
/** A drag whose place has yet to be sent. */
const NOWHERE = { x: NaN, y: NaN };

/** A mouse, a pen or a finger. */
interface Pointer {
  client: Vector;
  /** The id of the entity under it. */
  over: string | undefined;
  press: Press | undefined;
}

interface Press {
  readonly id: string;
  readonly start: Vector;
  /** From the pointer to the entity's position. */
  readonly grip: Vector;
  /** The last position that was sent, once it is a drag. */
  dragged: Vector | undefined;
}

interface Host {
  readonly scene: Scene;
  readonly canvas: HTMLCanvasElement;
  toScreen(this: void, client: Vector): Vector;
  /** Whether any view is clickable. */
  isWanted(): boolean;
  send(this: void, id: string, name: string, payload?: unknown): void;
}

/** Turns pointers into events for the entities under them. */
export class PointerRouter {
  readonly #host: Host;
  readonly #pointers = new Map<number, Pointer>();
  #cursor = "";

  constructor(host: Host) {
    this.#host = host;
  }

  /** Call before the bindings listen, since a press on an entity is kept from them. */
  listen(signal: AbortSignal): void {
    const { canvas } = this.#host;
    canvas.addEventListener("pointerdown", (event) => this.#onDown(event), { signal });
    canvas.addEventListener("pointermove", (event) => this.#track(event), { signal });
    canvas.addEventListener("pointerleave", (event) => this.#onLeave(event), { signal });
    addEventListener("pointerup", (event) => this.#onUp(event), { signal, capture: true });
    addEventListener("pointercancel", (event) => this.#onUp(event), { signal, capture: true });
  }

  /** Call before each tick: entities and the camera move under a pointer that stands still. */
  sample(): void {
    for (const pointer of this.#pointers.values()) this.#follow(pointer);
    this.#showCursor();
  }

  /** A press ends with its entity, since another may take its id. */
  noteRemoved(refs: readonly { id: string }[]): void {
    for (const pointer of this.#pointers.values()) {
      if (pointer.press && refs.some(({ id }) => id === pointer.press!.id)) {
        pointer.press = undefined;
      }
    }
  }

  /** The state may have lost the last drag, so it is sent again. */
  noteJump(): void {
    for (const { press } of this.#pointers.values()) {
      if (press?.dragged) press.dragged = NOWHERE;
    }
  }

  #track({ pointerId, clientX: x, clientY: y }: PointerEvent): Pointer | undefined {
    if (!this.#pointers.has(pointerId) && this.#host.isWanted()) {
      this.#pointers.set(pointerId, { client: { x, y }, over: undefined, press: undefined });
    }
    const pointer = this.#pointers.get(pointerId);
    if (!pointer) return undefined;
    pointer.client = { x, y };
    const { press } = pointer;
    const isFar =
      press && !press.dragged && Math.hypot(x - press.start.x, y - press.start.y) > SLOP;
    if (isFar && this.#isDraggable(press.id)) press.dragged = NOWHERE;
    return pointer;
  }

  #onDown(event: PointerEvent): void {
    const pointer = this.#track(event);
    if (!pointer || event.button !== 0) return;
    this.#follow(pointer);
    const { scene, canvas } = this.#host;
    const actor = pointer.over === undefined ? undefined : scene.actorOf(pointer.over);
    if (!actor) return;
    event.stopImmediatePropagation();
    if (event.isTrusted && !document.pointerLockElement) canvas.setPointerCapture(event.pointerId);
    if ([...this.#pointers.values()].some(({ press }) => press?.id === actor.ref.id)) return;
    const { x, y } = this.#inLayerOf(actor, pointer);
    const grip = { x: actor.shownX - x, y: actor.shownY - y };
    pointer.press = { id: actor.ref.id, start: pointer.client, grip, dragged: undefined };
  }

  #onUp(event: PointerEvent): void {
    const isCancelled = event.type === "pointercancel";
    const pointer = this.#pointers.get(event.pointerId);
    if (!pointer) return;
    if (!isCancelled && pointer.press) this.#follow(this.#track(event)!);
    const { scene, send, toScreen } = this.#host;
    const { press } = pointer;
    const actor = press && scene.actorOf(press.id);
    pointer.press = undefined;
    if (actor && press.dragged && press.dragged !== NOWHERE) {
      const others = isCancelled
        ? []
        : [...scene.actorsAt(toScreen(pointer.client), (each) => each !== actor)];
      send(press.id, "drop", { ...press.dragged, beneath: others.map(({ ref }) => ref.id) });
    } else if (actor && !isCancelled && pointer.over === press.id) {
      send(press.id, "click", this.#inLayerOf(actor, pointer));
    }
    if (isCancelled || event.pointerType === "touch") this.#onLeave(event);
  }

  #onLeave({ pointerId }: PointerEvent): void {
    const pointer = this.#pointers.get(pointerId);
    if (!pointer || pointer.press) return;
    this.#hover(pointer, undefined);
    this.#pointers.delete(pointerId);
  }

  #follow(pointer: Pointer): void {
    const { scene, send, toScreen } = this.#host;
    const { press } = pointer;
    const held = press?.dragged && scene.actorOf(press.id);
    if (!held?.layer) {
      const [top] = scene.actorsAt(
        toScreen(pointer.client),
        ({ view }) => pointingOf(view) !== undefined,
      );
      return this.#hover(pointer, top?.ref.id);
    }
    const { x, y } = this.#inLayerOf(held, pointer);
    const to = { x: x + press!.grip.x, y: y + press!.grip.y };
    if (to.x === press!.dragged!.x && to.y === press!.dragged!.y) return;
    press!.dragged = to;
    send(press!.id, "drag", to);
  }

  /** Of several pointers, the first enters an entity and the last leaves it. */
  #hover(pointer: Pointer, id: string | undefined): void {
    const { over } = pointer;
    if (id === over) return;
    const isUnderAnother = (which: string): boolean =>
      [...this.#pointers.values()].some((other) => other !== pointer && other.over === which);
    pointer.over = id;
    if (over !== undefined && !isUnderAnother(over)) this.#host.send(over, "pointerLeave");
    if (id !== undefined && !isUnderAnother(id)) this.#host.send(id, "pointerEnter");
  }

  #inLayerOf({ layer }: Actor, { client }: Pointer): Vector {
    const { x, y } = (layer as Layer).toLocal(this.#host.toScreen(client));
    return { x, y };
  }

  #isDraggable(id: string): boolean {
    const view = this.#host.scene.actorOf(id)?.view;
    return view !== undefined && pointingOf(view) === "drag";
  }

  #showCursor(): void {
    let cursor = "";
    for (const { press, over } of this.#pointers.values()) {
      if (press?.dragged) cursor = "grabbing";
      else if (over !== undefined) cursor ||= this.#isDraggable(over) ? "grab" : "pointer";
    }
    if (cursor !== this.#cursor) this.#host.canvas.style.cursor = cursor;
    this.#cursor = cursor;
  }
}
