import { copy, copyAt } from "../../data/copy.ts";
import { invalid } from "../../data/describe.ts";
import { decode } from "../../data/text/decode.ts";
import { isFields, type Fields } from "../../data/kinds.ts";
import { PAYLOAD } from "../../data/refusal.ts";
import type { StoreEvent } from "../contract.ts";

export function checkEvent(event: unknown): asserts event is StoreEvent {
  if (!isFields(event)) {
    const fix =
      typeof event === "function"
        ? "Add a middleware such as redux-thunk to dispatch functions."
        : 'Write dispatch({ type: "…" }), or notify("…").';
    throw invalid("An event must be a plain object", event, fix);
  }
  const { type } = event;
  if (typeof type !== "string" || type === "" || type.endsWith(":")) {
    throw invalid("An event's type must be a string that ends in a name", type, 'Try "enemy:hit".');
  }
}

/** An event from a file or from the network. */
export function decodeEvent(json: unknown, maxDepth?: number): StoreEvent {
  const event = decode(json, maxDepth);
  checkEvent(event);
  return event;
}

/** Copies the plain data in an event. Class instances, such as a DOM event, stay as they are. */
export function copyEvent(event: StoreEvent): StoreEvent {
  if (isBare(event)) {
    const { type, payload } = event;
    if (typeof payload !== "object" || payload === null) return { type, payload };
    if (type === "add" && isFlat(payload)) return { type, payload: { ...payload } };
    try {
      return { type, payload: copyAt(payload, 1, PAYLOAD) };
    } catch {
      // The copy below names the path.
    }
  }
  const result = { ...event };
  for (const key in result) {
    if (typeof result[key] === "object") return copy(event, event.type, PAYLOAD);
  }
  return result;
}

/** Whether it is just `{ type, payload }`, as nearly all are. */
function isBare(event: StoreEvent): boolean {
  let count = 0;
  for (const key in event) if (key !== (count++ === 0 ? "type" : "payload")) return false;
  return count === 2;
}

function isFlat(payload: object): boolean {
  if (Object.getPrototypeOf(payload) !== Object.prototype) return false;
  for (const key in payload) {
    if (typeof (payload as Fields)[key] === "object" || key === "__proto__") return false;
  }
  return true;
}

/** `hit`, from `enemy#boss:hit`. */
export function nameOf(type: string): string {
  return type.slice(type.lastIndexOf(":") + 1);
}

/** The ways in which a list can name this type: whole, and if it has a scope as `*:name`. */
export function spellingsOf(type: string): string[] {
  return type.includes(":") ? [type, `*:${nameOf(type)}`] : [type];
}

/** Some events: a test, or a list of names, whole types, and `*:name` for a name in any scope. */
export type EventFilter = readonly string[] | ((event: StoreEvent) => boolean);

export function eventMatcher(option: string, filter: EventFilter): (event: StoreEvent) => boolean {
  if (typeof filter === "function") return filter;
  if (!Array.isArray(filter)) {
    throw invalid(`${option} must be a list of events or a function`, filter);
  }
  const names = new Set(filter);
  return ({ type }) => names.has(nameOf(type)) || spellingsOf(type).some((each) => names.has(each));
}
