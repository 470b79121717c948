import { invalid } from "../data/describe.ts";
import type { Api, ReadyMade } from "../store/index.ts";

/** The payload of an `input` event: one action or axis has a new value. */
export interface InputChange {
  name: string;
  /** 0 or 1 for a button, −1 to 1 for an axis, world units for the pointer. */
  value: number;
  /** On a network the event's `sender` is the player, whatever this says. */
  player?: string;
}

/** What rules can ask about one player's input. */
export interface Controls {
  held(name: string): boolean;
  /** True for exactly one tick per press, even if the release came before that tick. */
  pressed(name: string): boolean;
  released(name: string): boolean;
  /** The value is new in this tick. */
  changed(name: string): boolean;
  /** 0 until it has had a value. */
  value(name: string): number;
}

/** Edges are kept as tick numbers, so nothing has to clear them and their order cannot matter. */
interface Action {
  value: number;
  pressedAt: number;
  releasedAt: number;
  changedAt: number;
}

interface InputEntity {
  id: string;
  type: "input";
  actions: Record<string, Action>;
}

export const DEFAULT_PLAYER = "1";
const FILTER = { type: "input" };
const isDown = (value: number): boolean => Math.abs(value) >= 0.5;

/** Keeps each player's input as an entity of type `input`, with the id `input:<player>`. */
export const inputSystem = {
  input(state: object, change: InputChange, api: Api): void {
    const { name, value, player = DEFAULT_PLAYER } = change ?? {};
    if (typeof name !== "string" || name === "__proto__" || !Number.isFinite(value)) {
      throw invalid("An input needs a name and a finite value", change, "Send { name, value }.");
    }
    const inputs = state as Record<string, Omit<InputEntity, "id">>;
    const id = `input:${api.event.sender ?? player}`;
    inputs[id] ??= { type: "input", actions: {} };
    const { actions } = inputs[id];
    if (!Object.hasOwn(actions, name)) {
      actions[name] = { value: 0, pressedAt: -1, releasedAt: -1, changedAt: -1 };
    }
    const action = actions[name];
    if (action.value === value) return;
    if (isDown(value) && !isDown(action.value)) action.pressedAt = api.tick;
    if (!isDown(value) && isDown(action.value)) action.releasedAt = api.tick;
    action.changedAt = api.tick;
    action.value = value;
  },
} as ReadyMade;

/** One player's input, as of this tick. The store needs `inputSystem` among its systems. */
export function controls(api: Api, player: string = DEFAULT_PLAYER): Controls {
  const id = `input:${player}`;
  const inputs = api.query(FILTER) as readonly InputEntity[];
  const actions = inputs.find((input) => input.id === id)?.actions ?? {};
  const find = (name: string): Action | undefined =>
    Object.hasOwn(actions, name) ? actions[name] : undefined;
  return {
    held: (name) => isDown(find(name)?.value ?? 0),
    pressed: (name) => find(name)?.pressedAt === api.tick,
    released: (name) => find(name)?.releasedAt === api.tick,
    changed: (name) => find(name)?.changedAt === api.tick,
    value: (name) => find(name)?.value ?? 0,
  };
}
