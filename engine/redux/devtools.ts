import { checkOptions, checkWhole, messageOf } from "../data/describe.ts";
import { decode, encode } from "../data/encode.ts";
import { MAX_DEPTH } from "../data/kinds.ts";
import { TokenBucket } from "../loop/token-bucket.ts";
import {
  controlOf,
  eventMatcher,
  feedOf,
  readerOf,
  servicesOf,
  toEntities,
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
}

// Each entry sends the whole state, so entries are paid for from an allowance that refills. An
// app's events cost little. A game's cost more, which holds it to two entries a second.
const ALLOWANCE = 200;
const REFILL_PER_SECOND = 40;
const TICK_COST = 20;
const MAX_GATHERED = 100;

/** Shows a store in Redux DevTools, if the extension is there. Returns the function that disconnects. */
export function connectDevTools<G>(store: Store<G>, options: DevToolsOptions = {}): () => void {
  const reader = readerOf(store);
  const control = controlOf(store);
  const services = servicesOf(store);
  checkOptions("connectDevTools", options, ["name", "skippedEvents", "maxAge"]);
  const { name = "Escapement", skippedEvents = [], maxAge = 50 } = options;
  checkWhole("maxAge", maxAge, 2);
  const isSkipped = eventMatcher("skippedEvents", skippedEvents);
  const connection = connectToExtension(name, maxAge);
  if (!connection) return () => {};

  // The monitor gets plain JSON, so that what it sends back is exactly what it was given.
  const functions: unknown[] = [];
  const fromJson = (json: unknown): unknown => decode(json, MAX_DEPTH + 1, functions);
  const state = (): unknown =>
    Object.fromEntries(reader.readAll().map((e) => [e.id, encode(e, e.id, functions)]));
  const rateLimit = new TokenBucket(REFILL_PER_SECOND, ALLOWANCE);
  let gathered: StoreEvent[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isObeying = false;

  function send(event: StoreEvent): void {
    const action = encode(event, event.type, []) as object;
    // The extension takes anything with a field called `action` for one of its own wrappers.
    connection!.send(
      "action" in action ? { type: event.type, action, timestamp: Date.now() } : action,
      state(),
    );
  }

  function flush(): void {
    const types = new Set(gathered.map(({ type }) => type));
    send(
      gathered.length === 1
        ? gathered[0]
        : { type: [...types].slice(0, 4).join(", "), events: gathered },
    );
    [gathered, timer] = [[], undefined];
  }

  function gather(event: StoreEvent): void {
    if (gathered.length < MAX_GATHERED) gathered.push(event);
    timer ??= setTimeout(() => services.guard(flush), 500);
  }

  function show(events: readonly StoreEvent[], cost: number): void {
    for (const event of events) {
      if (timer === undefined && rateLimit.take(cost)) send(event);
      else gather(event);
    }
  }

  function jumpTo(json: unknown): void {
    quietly(() => {
      control.checkJump("a DevTools jump");
      control.replace(toEntities(fromJson(json), "The state from DevTools"));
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
    commit({ events, dt, isReplay }) {
      if (isReplay) return;
      const isShown = (event: StoreEvent): boolean =>
        !(dt !== undefined && event.type === "update") && !isSkipped(event);
      services.guard(() => show(events.filter(isShown), dt === undefined ? 1 : TICK_COST));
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
