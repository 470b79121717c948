import type { InputChange } from "../../kit/input.ts";
import { TouchControls } from "../interface/touch-controls.ts";
import { parseBindings, valueOf, type Binding, type Bindings } from "./bindings.ts";
import { Gamepads } from "./gamepad.ts";
import { listenToKeyboard } from "./keyboard.ts";
import { listenToPointer, type PointerSampler, type Projection } from "./pointer.ts";
import { PAD_AXES, PAD_BUTTONS, POSITIONS, type Levels } from "./sources.ts";

interface Player {
  readonly id: string;
  readonly bindings: readonly Binding[];
  /** The last value sent for each action. */
  readonly sent: Map<string, number>;
}

/** Turns the devices into `input` events: one whenever an action's value changes. */
export class Input {
  readonly #players: Player[];
  readonly #send: (change: InputChange) => void;
  readonly #levels: Levels = new Map();
  readonly #bound: Set<string>;
  /** The players who bind a gamepad, by seat. */
  readonly #padPlayers: Player[];
  readonly #gamepads: Gamepads | undefined;
  readonly #listening = new AbortController();
  #pointer: PointerSampler | undefined;
  #touchControls: TouchControls | undefined;

  constructor(players: Readonly<Record<string, Bindings>>, send: (change: InputChange) => void) {
    this.#players = Object.entries(players).map(([id, bindings]) => ({
      id,
      bindings: parseBindings(bindings),
      sent: new Map(),
    }));
    this.#send = send;
    const bindings = this.#players.flatMap((player) => player.bindings);
    this.#bound = new Set(bindings.flatMap(({ sources }) => sources.map(({ source }) => source)));
    this.#padPlayers = this.#players.filter((player) => player.bindings.some(usesPad));
    this.#gamepads =
      this.#padPlayers.length > 0 ? new Gamepads(this.#padPlayers.length) : undefined;
  }

  /** It ends when the game does. */
  get signal(): AbortSignal {
    return this.#listening.signal;
  }

  showTouchControls(frame: HTMLElement): void {
    this.#touchControls = new TouchControls(frame, this.#bound);
    this.#flush();
  }

  listen(canvas: HTMLCanvasElement, projection: Projection): void {
    const { signal } = this.#listening;
    const wiring = {
      levels: this.#levels,
      bound: this.#bound,
      signal,
      changed: () => this.#flush(),
    };
    listenToKeyboard(wiring);
    this.#pointer = listenToPointer(wiring, canvas, projection);
    // Gamepads are polled, and go on reporting without focus.
    addEventListener("blur", () => this.#releaseKeysAndPointer(), { signal });
    document.addEventListener("visibilitychange", () => this.#releaseAll(), { signal });
  }

  /** Reads what has no events of its own. Call before each tick. */
  sample(): void {
    this.#pointer?.sample();
    this.#gamepads?.sample();
    this.#flush();
  }

  /** The state has jumped, and may hold other input: what differs is sent again. */
  resync(valueInState: (player: string, name: string) => number): void {
    for (const { id, bindings, sent } of this.#players) {
      for (const { name } of bindings) sent.set(name, valueInState(id, name));
    }
  }

  destroy(): void {
    this.#listening.abort();
    this.#releaseAll();
  }

  #releaseAll(): void {
    for (const levels of this.#gamepads?.levels ?? []) levels.clear();
    this.#releaseKeysAndPointer();
  }

  #releaseKeysAndPointer(): void {
    for (const source of this.#levels.keys()) {
      if (!POSITIONS.includes(source)) this.#levels.delete(source);
    }
    this.#flush();
  }

  #flush(): void {
    if (this.#pointer) this.#touchControls?.show(this.#pointer.halfOf);
    for (const player of this.#players) {
      const { id, bindings, sent } = player;
      const pad = this.#gamepads?.levels[this.#padPlayers.indexOf(player)];
      const levelOf = (source: string): number => this.#levels.get(source) ?? pad?.get(source) ?? 0;
      for (const binding of bindings) {
        const { name, sources } = binding;
        const source = sources[0]?.source;
        if (POSITIONS.includes(source) && !this.#levels.has(source)) continue;
        const value = valueOf(binding, levelOf);
        if (value === (sent.get(name) ?? 0)) continue;
        sent.set(name, value);
        this.#send({ player: id, name, value });
      }
    }
  }
}

function usesPad({ sources }: Binding): boolean {
  return sources.some(({ source }) => PAD_BUTTONS.includes(source) || PAD_AXES.includes(source));
}
