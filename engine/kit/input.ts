import { invalid } from "../data/describe.ts";
import { DEVELOPMENT } from "../data/development.ts";
import { findSlip, suggest } from "../data/mistakes/nearest.ts";
import { isStore, servicesOf, type Api, type ReadyMade } from "../store/index.ts";
import { kitUseOf } from "./running.ts";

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
const INPUTS = { type: "input" };
const isDown = (value: number): boolean => Math.abs(value) >= 0.5;

/** Keeps each player's input as an entity of type `input`, with the id `input:<player>`. */
export const inputSystem = {
  input(state: object, change: InputChange, api: Api): void {
    if (!isInputChange(change)) {
      throw invalid("An input needs a name and a finite value", change, "Send { name, value }.");
    }
    const { name, value, player = DEFAULT_PLAYER } = change;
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
  const actions = actionsOf(api, player);
  function find(name: string): Action | undefined {
    if (Object.hasOwn(actions, name)) return actions[name];
    if (DEVELOPMENT) checkAction(api, name, actions);
    return undefined;
  }
  return {
    held: (name) => isDown(find(name)?.value ?? 0),
    pressed: (name) => find(name)?.pressedAt === api.tick,
    released: (name) => find(name)?.releasedAt === api.tick,
    changed: (name) => find(name)?.changedAt === api.tick,
    value: (name) => find(name)?.value ?? 0,
  };
}

function actionsOf(api: Api, player: string): InputEntity["actions"] {
  const id = `input:${player}`;
  // A test may pass an `api` of its own making.
  const input = isStore(api)
    ? servicesOf(api).entity(id)
    : api.query(INPUTS).find((each) => each.id === id);
  return input?.type === "input" ? (input.actions as InputEntity["actions"]) : {};
}

/** For an action that has had no input so far. */
function checkAction(api: Api, name: string, heard: object): void {
  if (!isStore(api)) return;
  const services = servicesOf(api);
  const { bound } = kitUseOf(api);
  if (!services.isRunning || bound?.has(name)) return;
  if (!services.handles("input")) {
    services.warn("inputSystem", () => {
      return `${services.caller} calls controls, but nothing keeps the input. Add inputSystem to the store's systems.`;
    });
  } else if (bound || findSlip(name, Object.keys(heard))) {
    services.warn(`action ${name}`, () => {
      const suggestion = suggest(name, [...(bound ?? []), ...Object.keys(heard)]);
      return `${services.caller} reads the action "${name}", which is not bound. Add it to the input of startGame.${suggestion}`;
    });
  }
}

/** Whether `inputSystem` takes this as the payload of an `input` event. */
export function isInputChange(payload: unknown): payload is InputChange {
  const { name, value } = (payload ?? {}) as Partial<InputChange>;
  return typeof name === "string" && name !== "__proto__" && Number.isFinite(value);
}
