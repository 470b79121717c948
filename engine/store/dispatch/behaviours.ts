import { invalid } from "../../data/describe.ts";
import { isFields, type Fields } from "../../data/kinds.ts";
import type { Api } from "../contract.ts";

export type Handler = (subject: unknown, payload: unknown, api: Api) => unknown;
export type Composed = Readonly<Record<string, Handler>>;

/** Gives a handler that was declared `async` the care that it needs. */
export type WrapAsync = (handler: Handler) => Handler;

export function isAsync(handler: unknown): boolean {
  return Object.prototype.toString.call(handler) === "[object AsyncFunction]";
}

/** Folds a type's behaviours, left to right, into one handler for each name. */
export function compose(type: string, definition: unknown, wrapAsync: WrapAsync): Composed {
  const handlers = new Map<string, Handler>();
  const built = (): Composed => Object.freeze(Object.fromEntries(handlers));

  for (const behaviour of [definition].flat(Infinity as 1)) {
    const isWrapper = typeof behaviour === "function";
    const own: unknown = isWrapper ? behaviour(built()) : behaviour;
    const subject = isWrapper ? `What a wrapper of type "${type}" returns` : `Type "${type}"`;
    for (const [name, given] of handlersOf(own, subject)) {
      const handler = name !== "render" && isAsync(given) ? wrapAsync(given) : given;
      const earlier = isWrapper || name === "render" ? undefined : handlers.get(name);
      handlers.set(name, earlier ? inTurn(earlier, handler) : handler);
    }
  }
  return built();
}

/** Checks an object of handlers. One that is `undefined` is left out. */
export function handlersOf(behaviour: unknown, subject: string): [string, Handler][] {
  if (!isFields(behaviour)) {
    throw invalid(`${subject} must be an object of handlers`, behaviour, "Write { update() {} }.");
  }
  const entries = Object.entries(behaviour as Fields).filter(([, value]) => value !== undefined);
  for (const [name, handler] of entries) {
    if (typeof handler !== "function") {
      throw invalid(
        `${subject} must have a function for "${name}"`,
        handler,
        "Data goes in entities.",
      );
    }
    if (name.includes(":")) {
      throw new TypeError(
        `${subject} has a handler "${name}", which no event can reach. Name it by what follows the colon.`,
      );
    }
  }
  return entries as [string, Handler][];
}

const STEPS = Symbol("steps");
/** Under this key a handler has the function that copies it for one type. See `perType`. */
export const COPY = Symbol.for("escapement.copy");

/** The handlers that a composed one runs in turn. */
export function stepsOf(handler: Handler): readonly Handler[] {
  return (handler as { [STEPS]?: Handler[] })[STEPS] ?? [handler];
}

function inTurn(first: Handler, second: Handler): Handler {
  const both: Handler = (entity, payload, api) => {
    first(entity, payload, api);
    second(entity, payload, api);
  };
  return Object.assign(both, { [STEPS]: [...stepsOf(first), ...stepsOf(second)] });
}
