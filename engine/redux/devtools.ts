import { copy } from "../data/copy.ts";
import { decode } from "../data/text/decode.ts";
import { checkOptions, checkWhole, choices, invalid, messageOf } from "../data/describe.ts";
import { encode } from "../data/text/encode.ts";
import { MAX_DEPTH, isFields } from "../data/kinds.ts";
import { PAYLOAD } from "../data/refusal.ts";
import { TokenBucket } from "../loop/token-bucket.ts";
import {
  controlOf,
  eventMatcher,
  feedOf,
  readerOf,
  servicesOf,
  toEntities,
  type AnyEntity,
  type Commit,
  type EventFilter,
  type Middleware,
  type Store,
  type StoreEvent,
  type Unchecked,
} from "../store/index.ts";
import { connectToExtension, parseTyped, type Command, type Message } from "./extension.ts";

/** How a store appears in Redux DevTools. */
export interface DevToolsOptions {
  name?: string;
  /** Events to leave out. The `update` of each tick always is. */
  skippedEvents?: EventFilter;
  /** How many entries the monitor keeps. The default is 50. */
  maxAge?: number;
  /** Accepted for apps that come from other stores. The store's own mode is what counts. */
  mode?: "eager" | "batched" | "auto" | "manual";
}

// Each entry sends the whole state, so entries are paid for from an allowance that refills. An
// app's events cost little. A game's cost more, which holds it to two entries a second.
const ALLOWANCE = 200;
const REFILL_PER_SECOND = 40;
const TICK_COST = 20;
const MAX_GATHERED = 100;
/** A commit with more events than this is one entry. */
const MAX_ENTRIES_PER_COMMIT = 8;
const MODES = ["eager", "batched", "auto", "manual"];
/** Lists the ids in running order, in a state whose own keys cannot keep it. */
const ORDER = "escapement/order";

/** Shows a store in Redux DevTools, if the extension is there. Returns the function that disconnects. */
export function connectDevTools<G>(store: Store<G>, options: DevToolsOptions = {}): () => void {
  const reader = readerOf(store);
  const control = controlOf(store);
  const services = servicesOf(store);
  checkOptions("connectDevTools", options, ["name", "skippedEvents", "maxAge", "mode"]);
  const { name = "Escapement", skippedEvents = [], maxAge = 50, mode = "eager" } = options;
  if (!MODES.includes(mode)) throw invalid(`mode must be one of ${choices(MODES)}`, mode);
  checkWhole("maxAge", maxAge, 2);
  const isSkipped = eventMatcher("skippedEvents", skippedEvents);
  const connection = connectToExtension(name, maxAge);
  if (!connection) return () => {};

  // The monitor gets plain JSON, so that what it sends back is exactly what it was given.
  const references = new Map<unknown, number>();
  const fromJson = (json: unknown): unknown => decode(json, MAX_DEPTH + 1, [...references.keys()]);
  const allowance = new TokenBucket(REFILL_PER_SECOND, ALLOWANCE);
  let gathered: StoreEvent[] = [];
  /** Copies of the events that handlers have raised, which other handlers may change. */
  let raised = new WeakMap<StoreEvent, StoreEvent>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isObeying = false;

  function state(): object {
    const entities = reader.readAll();
    const json = Object.fromEntries(entities.map((e) => [e.id, encode(e, e.id, references)]));
    const ids = entities.map(({ id }) => id);
    // An object moves keys that look like integers to its front.
    return ids.some((id) => /^\d+$/.test(id)) ? { ...json, [ORDER]: ids } : json;
  }

  function send(event: StoreEvent, json: object): void {
    const action = encode(event, event.type, new Map()) as object;
    // The extension takes anything with a field called `action` for one of its own wrappers.
    const isMistaken = "action" in action;
    connection!.send(
      isMistaken ? { type: event.type, action, timestamp: Date.now() } : action,
      json,
    );
  }

  function flush(): void {
    const events = gathered;
    gathered = [];
    timer = undefined;
    send(asOne(events), state());
  }

  function gather(event: StoreEvent): void {
    if (gathered.length < MAX_GATHERED) gathered.push(event);
    timer ??= setTimeout(() => services.guard(flush), 500);
  }

  function show({ events, outside, dt }: Commit): void {
    const shown = events
      .map((event, index) => outside[index] ?? raised.get(event) ?? event)
      .filter((event) => !(dt !== undefined && event.type === "update") && !isSkipped(event))
      .map(withoutUndefined);
    raised = new WeakMap();
    const entries = shown.length > MAX_ENTRIES_PER_COMMIT ? [asOne(shown)] : shown;
    let json: object | undefined;
    for (const entry of entries) {
      if (timer === undefined && allowance.take(dt === undefined ? 1 : TICK_COST)) {
        json ??= state();
        send(entry, json);
      } else {
        gather(entry);
      }
    }
  }

  function jumpTo(json: unknown): void {
    quietly(() => {
      control.checkJump("a DevTools jump");
      control.replace(entitiesOf(fromJson(json)));
    });
  }

  function quietly(jump: () => void): void {
    clearTimeout(timer);
    [gathered, timer, isObeying] = [[], undefined, true];
    try {
      jump();
    } finally {
      isObeying = false;
    }
  }

  function importFile({ nextLiftedState: file, preloadedState }: Command): void {
    if (!Array.isArray(file)) {
      const entry = file?.computedStates?.at(file.currentStateIndex ?? -1);
      if (!entry) throw new TypeError("the imported file holds no state.");
      jumpTo(entry.state);
      return connection!.send(null, file);
    }
    if (preloadedState) jumpTo(preloadedState);
    else quietly(store.reset);
    connection!.init(state());
    for (const action of file) store.dispatch(fromJson(action) as StoreEvent);
  }

  function obey({ type, payload, state: json = "" }: Message): void {
    if (type === "ACTION") {
      store.dispatch(
        fromJson(typeof payload === "string" ? parseTyped(payload) : payload) as StoreEvent,
      );
    }
    if (type !== "DISPATCH" || typeof payload !== "object") return;
    if (["JUMP_TO_STATE", "JUMP_TO_ACTION", "ROLLBACK"].includes(payload.type)) {
      jumpTo(JSON.parse(json));
    }
    if (payload.type === "RESET") quietly(store.reset);
    if (["RESET", "COMMIT", "ROLLBACK"].includes(payload.type)) connection!.init(state());
    if (payload.type === "IMPORT_STATE") importFile(payload);
  }

  connection.init(state());
  const unsubscribe = connection.subscribe((message) => {
    try {
      obey(message);
    } catch (cause) {
      const error = new Error(`Cannot follow Redux DevTools: ${messageOf(cause)}`, { cause });
      connection.error?.(error.message);
      services.report(error);
    }
  });
  const stopObserving = feedOf(store).observe({
    raise(event) {
      raised.set(event, copy(event, event.type, PAYLOAD));
    },
    commit(commit) {
      if (!commit.isReplay) services.guard(() => show(commit));
    },
    // Never at once: updates may yet be run again on top of the state that it jumped to.
    jump() {
      if (!isObeying) gather({ type: "(jump)" });
    },
  });

  return () => {
    clearTimeout(timer);
    stopObserving();
    unsubscribe?.();
    connection.unsubscribe?.();
  };
}

function asOne(events: readonly StoreEvent[]): StoreEvent {
  if (events.length === 1) return events[0];
  const types = new Set(events.map(({ type }) => type));
  return { type: [...types].slice(0, 4).join(", "), events: events.slice(0, MAX_GATHERED) };
}

/** `notify("start")` has a payload that is `undefined`, which JSON would have to spell out. */
function withoutUndefined(event: StoreEvent): StoreEvent {
  const fields = Object.entries(event).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields) as StoreEvent;
}

function entitiesOf(state: unknown): AnyEntity[] {
  const order = isFields(state) ? state[ORDER] : undefined;
  if (Array.isArray(order)) delete (state as Record<string, unknown>)[ORDER];
  const entities = toEntities(state, "The state from DevTools");
  if (!Array.isArray(order)) return entities;
  const places = new Map(order.map((id, place) => [id, place]));
  const placeOf = ({ id }: AnyEntity): number => places.get(id) ?? order.length;
  return entities.sort((a, b) => placeOf(a) - placeOf(b));
}

/** `connectDevTools` as a middleware, for the `middlewares` option. */
export function createDevtools(options: DevToolsOptions = {}): {
  middleware: Middleware<Unchecked>;
} {
  return {
    middleware(store) {
      feedOf(store).whenStarted(() => connectDevTools(store, options));
      return (next) => next;
    },
  };
}
