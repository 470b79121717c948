import { PAD_AXES, PAD_BUTTONS, quantise, type Levels } from "./sources.ts";

const DEAD_ZONE = 0.2;

/**
 * Gives each player a gamepad, in the order they connect. A pad that leaves shifts no other.
 * A device of unknown layout may be no gamepad at all, so it yields to a standard one with no seat.
 */
export class Gamepads {
  /** For each seat. */
  readonly levels: Levels[];
  readonly #seats: (number | undefined)[];

  constructor(players: number) {
    this.levels = Array.from({ length: players }, () => new Map());
    this.#seats = this.levels.map(() => undefined);
  }

  sample(): void {
    const pads = connectedPads();
    const seated = this.#seats.map((index) => pads.find((pad) => pad.index === index));
    const waiting = pads.filter((pad) => !seated.includes(pad));
    for (const pad of waiting.sort((a, b) => Number(isStandard(b)) - Number(isStandard(a)))) {
      let seat = seated.indexOf(undefined);
      if (seat < 0 && isStandard(pad)) seat = seated.findIndex((other) => !isStandard(other!));
      if (seat >= 0) seated[seat] = pad;
    }
    seated.forEach((pad, seat) => {
      this.#seats[seat] = pad?.index;
      if (pad) read(pad, this.levels[seat]);
      else this.levels[seat].clear();
    });
  }
}

const isStandard = (pad: Gamepad): boolean => pad.mapping === "standard";

function connectedPads(): Gamepad[] {
  try {
    return navigator.getGamepads().filter((pad): pad is Gamepad => pad?.connected === true);
  } catch {
    // Missing on an insecure page, and a SecurityError in a frame that has no permission.
    return [];
  }
}

function read({ buttons, axes }: Gamepad, levels: Levels): void {
  PAD_BUTTONS.forEach((name, index) => levels.set(name, buttons[index]?.pressed ? 1 : 0));
  for (const first of [0, 2]) {
    const [x = 0, y = 0] = axes.slice(first);
    // A round dead zone, so that a stick held near an axis does not snap to it.
    const length = Math.hypot(x, y);
    const gain =
      length <= DEAD_ZONE ? 0 : (Math.min(1, length) - DEAD_ZONE) / (1 - DEAD_ZONE) / length;
    levels.set(PAD_AXES[first], quantise(x * gain)).set(PAD_AXES[first + 1], quantise(y * gain));
  }
}
