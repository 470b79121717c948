import { copy } from "../data/copy.ts";
import { Deque } from "../data/deque.ts";
import { checkFunction, checkOptions, checkWhole, invalid } from "../data/describe.ts";
import { PAYLOAD } from "../data/refusal.ts";
import {
  feedOf,
  servicesOf,
  type Schema,
  type State,
  type Store,
  type StoreEvent,
  type Unchecked,
} from "../store/index.ts";

type UntypedMap = Record<string, Record<string, Unchecked>>;

/** What pipeline middleware sees. `M` maps each channel and type to its payload. */
export type PipelineEvent<M = UntypedMap> = {
  [C in keyof M & string]: {
    [T in keyof M[C] & string]: { channel: C; type: T; payload: M[C][T]; id: string | number };
  }[keyof M[C] & string];
}[keyof M & string];

type EmitOptions = { id?: string | number };

/** Sends the store event `channel:type` through the pipeline. */
export type Emit<M = UntypedMap> = <C extends keyof M & string, T extends keyof M[C] & string>(
  channel: C,
  type: T,
  ...rest: undefined extends M[C][T]
    ? [payload?: M[C][T], options?: EmitOptions]
    : [payload: M[C][T], options?: EmitOptions]
) => Promise<boolean>;

/** Returning `false` cancels the event. This `emit` resolves as soon as its event is queued. */
export type PipelineMiddleware<M = UntypedMap, G = Schema> = (
  state: State<G>,
  event: PipelineEvent<M>,
  emit: Emit<M>,
) => unknown;

/** What `createPipeline` returns. */
export interface Pipeline<M = UntypedMap> {
  readonly emit: Emit<M>;
}

/** The second argument of `createPipeline`. */
export interface PipelineOptions<M = UntypedMap, G = Schema> {
  /** Each runs in turn. */
  middleware?: readonly PipelineMiddleware<M, G>[];
  /** Past this many waiting events, `emit` rejects. The default is 10,000. */
  maxQueue?: number;
  /** How many of the latest ids are remembered. The default is 1,000. */
  maxIds?: number;
}

interface Job {
  event: PipelineEvent;
  resolve(this: void, committed: boolean): void;
  reject(this: void, error: unknown): void;
}

/**
 * Passes events through async middleware and then to the store, one at a time and in order.
 * `emit` gives `true` once its event is committed, and `false` if it was cancelled or dropped.
 */
export function createPipeline<M = UntypedMap, G = Schema>(
  store: Store<G>,
  options: PipelineOptions<NoInfer<M>, NoInfer<G>> = {},
): Pipeline<M> {
  const services = servicesOf(store);
  checkOptions("createPipeline", options, ["middleware", "maxQueue", "maxIds"]);
  const { middleware = [], maxQueue = 10_000, maxIds = 1000 } = options as PipelineOptions;
  if (!Array.isArray(middleware)) {
    throw invalid("middleware must be an array", middleware, "Wrap it in [ ].");
  }
  middleware.forEach((each, index) => checkFunction(`Pipeline middleware ${index}`, each));
  checkWhole("maxQueue", maxQueue, 1);
  checkWhole("maxIds", maxIds, 0);

  const jobs = new Deque<Job>();
  const seen = new Set<string | number>();
  const deliver = createDeliverer(store);
  let made = 0;

  /** Throws if the event cannot join the queue, and gives `undefined` if it is a duplicate. */
  function join(
    channel: string,
    type: string,
    payload?: unknown,
    { id }: EmitOptions = {},
  ): Promise<boolean> | undefined {
    for (const [name, value] of Object.entries({ channel, type })) {
      if (typeof value !== "string" || value === "") {
        throw invalid(`An event's ${name} must be a name`, value);
      }
    }
    if (id !== undefined && seen.has(id)) return undefined;
    if (jobs.length >= maxQueue) {
      throw new RangeError(
        `Cannot emit "${channel}:${type}": the pipeline's queue is full, with ${maxQueue} events. Await some, or raise maxQueue.`,
      );
    }
    const event = {
      channel,
      type,
      payload: copy(payload, "payload", PAYLOAD),
      id: id ?? `event-${++made}`,
    };
    if (id !== undefined) seen.add(id);
    if (seen.size > maxIds) seen.delete(seen.values().next().value!);
    return new Promise((resolve, reject) => {
      // An event that failed may be sent again with its id.
      function fail(error: unknown): void {
        seen.delete(event.id);
        reject(error);
      }
      jobs.push({ event, resolve, reject: fail });
      if (jobs.length === 1) void work();
    });
  }

  const emitLater: Emit = async (...args: Parameters<typeof join>) => {
    const committed = join(...args);
    if (committed) committed.catch((error: unknown) => services.report(error));
    return committed !== undefined;
  };

  async function work(): Promise<void> {
    // It lets the caller finish first: a handler its update, and a burst of emits its queueing.
    if (services.isRunning || middleware.length > 0) await Promise.resolve();
    for (; jobs.length > 0; jobs.shift()) {
      const job = jobs.first!;
      try {
        let passes = true;
        for (const each of middleware as readonly PipelineMiddleware[]) {
          if (passes) {
            passes = (await each(store.getState() as State, job.event, emitLater)) !== false;
          }
        }
        if (passes) deliver(job);
        else job.resolve(false);
      } catch (error) {
        job.reject(error);
      }
    }
  }

  const emit: Emit = async (...args: Parameters<typeof join>) => join(...args) ?? false;
  return { emit: emit as Emit<M> };
}

/** Returns the function that dispatches a job's event, and settles the job when its fate is known. */
function createDeliverer<G>(store: Store<G>): (job: Job) => void {
  const feed = feedOf(store);
  const waiting = new Map<StoreEvent, Job>();
  let sending: Job | undefined;
  let stopObserving: (() => void) | undefined;

  function settle(events: readonly StoreEvent[], outcome: (job: Job) => void): void {
    for (const event of events) {
      const job = waiting.get(event);
      if (waiting.delete(event)) outcome(job!);
    }
    if (waiting.size > 0 || sending) return;
    stopObserving?.();
    stopObserving = undefined;
  }

  return (job) => {
    const { channel, type, payload } = job.event;
    sending = job;
    stopObserving ??= feed.observe({
      queue(event) {
        if (sending && event.type.endsWith(`:${sending.event.type}`)) {
          waiting.set(event, sending);
          sending = undefined;
        }
      },
      commit: ({ outside }) => settle(outside, (each) => each.resolve(true)),
      drop: (events, error) =>
        settle(events, (each) => (error ? each.reject(error) : each.resolve(false))),
    });
    try {
      store.dispatch({ type: `${channel}:${type}`, payload });
      // One of the store's own middlewares kept it from the queue.
      if (sending) job.resolve(false);
    } finally {
      sending = undefined;
      settle([], () => {});
    }
  };
}
