import { messageOf } from "../data/describe.ts";
import {
  controlOf,
  feedOf,
  servicesOf,
  type Driver,
  type Services,
  type Store,
  type StoreEvent,
  type UpdateControl,
} from "../store/index.ts";
import { delayer, type Connect, type Link } from "./link.ts";
import { Outbox } from "./outbox.ts";
import { TimeSync } from "./time-sync.ts";
import { Predictor } from "./predictor.ts";
import {
  REFUSED_FOR_GOOD,
  type ClientMessage,
  type Hello,
  type ServerMessage,
  type Snapshot,
  type StepMessage,
} from "./protocol.ts";

/** How a client's connection is doing. */
export interface Connection {
  /** It goes on trying while `offline`. `refused` and `closed` are final. */
  readonly state: "connecting" | "online" | "offline" | "refused" | "closed";
  /** This client's id, which is the `sender` of its events. It is `"me"` until the server gives one. */
  readonly player: string;
  /** The last round trip, in milliseconds. */
  readonly delay: number;
  readonly rollbacks: number;
  /** How many of this client's events the server has yet to confirm. */
  readonly pending: number;
  /** Milliseconds to add to each round trip, to try a game on a slow network. */
  addedDelay: number;
  /** Leaves the room for good. The store goes on alone. */
  stop(this: void): void;
}

export interface ClientSettings {
  hello: Hello;
  connect: Connect;
  reconnectionDelay: number;
  isShared(this: void, event: StoreEvent): boolean;
}

/** A client that has this many steps unread, as in a hidden tab, asks for a snapshot in their place. */
const MAX_UNREAD = 240;
const PING_TICKS = 20;

/** Stands between a store and its room: sends its events, and feeds it the server's. */
export class RoomClient implements Driver {
  readonly forbidsJumps = "in a room only the server changes the state. Send an event.";
  state: Connection["state"] = "connecting";
  player = "me";
  delay = 0;
  readonly outbox: Outbox;
  readonly predictor: Predictor;
  readonly #control: UpdateControl;
  readonly #services: Services;
  readonly #settings: ClientSettings;
  readonly #addedDelay: () => number;
  readonly #timeSync = new TimeSync();
  readonly #stopObserving: () => void;
  #send: ((message: ClientMessage) => void) | undefined;
  #link: Link | undefined;
  #retry: ReturnType<typeof setTimeout> | undefined;
  #unread: StepMessage[] = [];
  #localEvents: StoreEvent[] = [];
  #hasRefusal = false;
  #hasFallenBehind = false;
  #ping: { tick: number; time: number; isOpen: boolean } | undefined;

  constructor(store: Store, settings: ClientSettings, addedDelay: () => number) {
    this.#control = controlOf(store);
    this.#services = servicesOf(store);
    this.#settings = settings;
    this.#addedDelay = addedDelay;
    this.outbox = new Outbox(() => store.tick + 1);
    this.predictor = new Predictor(store, this.outbox, (step, why) => {
      this.#services.report(
        new Error(
          `This client differs from the server at step ${step}: ${why} It is healed from a snapshot.`,
        ),
      );
      this.#send?.(["snapshot", step]);
    });
    this.#stopObserving = feedOf(store).observe({ wantsUndo: true });
    this.#control.skipLocalInHashes();
    this.#control.driver = this;
    for (const event of this.#control.takeWaiting()) this.enqueue(event);
    void this.#connect();
  }

  enqueue(event: StoreEvent): void {
    const { outbox, predictor } = this;
    this.#dropOnError(event, () => {
      if (!this.#settings.isShared(event)) {
        if (this.#control.isEager) predictor.applyLocal(event);
        else this.#localEvents.push(event);
        return;
      }
      const pending = outbox.prepare(event, this.player);
      // Held, so that an event from one of its effects is numbered and sent after it.
      this.#control.batch(() => {
        if (this.#control.isEager) predictor.apply(pending);
        outbox.add(pending);
        if (this.#control.isEager) this.#sendPing();
      });
    });
  }

  update(dt: number | undefined): StoreEvent[] {
    const { predictor } = this;
    const timeSync = this.#timeSync;
    if (this.#control.isEager && dt !== undefined) {
      throw new Error('A room without ticks cannot run one. Use mode: "batched" on both sides.');
    }
    const events: StoreEvent[][] = [];
    while (this.#localEvents.length > 0) {
      const event = this.#localEvents.shift()!;
      events.push(this.#dropOnError(event, () => predictor.applyLocal(event)));
    }
    if (this.#hasFallenBehind) this.#send?.(["snapshot"]);
    this.#hasFallenBehind = false;
    this.#read();
    if (dt === undefined) return events.flat();

    const step = predictor.dt ?? dt;
    const ticks = predictor.isInStep ? timeSync.ticksFor(dt / step, predictor.lead) : 1;
    for (let i = 0; i < ticks; i++) events.push(predictor.tick(step));
    if (timeSync.elapsed - (this.#ping?.tick ?? -Infinity) >= PING_TICKS) this.#sendPing();
    return events.flat();
  }

  close(state: "closed" | "refused"): void {
    if (this.#isOver()) return;
    this.state = state;
    clearTimeout(this.#retry);
    this.#link?.close();
    this.#disconnect();
    this.#stopObserving();
    this.#control.driver = undefined;
    this.#control.drop(
      this.outbox.take(() => true).map(({ event }) => event),
      undefined,
    );
    this.#control.addWaiting(this.#localEvents.splice(0));
  }

  #dropOnError<T>(event: StoreEvent, work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.#control.drop([event], error);
      throw error;
    }
  }

  #isOver(): boolean {
    return this.state === "closed" || this.state === "refused";
  }

  async #connect(): Promise<void> {
    const [inward, outward] = [0, 1].map(() => delayer(() => this.#addedDelay() / 2));
    // Nothing is read until `connect` has returned the link to answer on.
    let opened: (link: Link) => void;
    const opening = new Promise<Link>((resolve) => {
      opened = resolve;
    });
    let link: Link | undefined;
    const whenOpen = (work: () => void): void => {
      const ifCurrent = (): void => {
        if (this.#link === link) work();
      };
      if (link) inward(ifCurrent);
      else void opening.then(() => inward(ifCurrent));
    };
    try {
      const made = await this.#settings.connect(this.#settings.hello, {
        message: (text) =>
          whenOpen(() => this.#services.guard(() => this.#receive(JSON.parse(text)))),
        closed: () => whenOpen(() => this.#tryAgain()),
      });
      if (this.#isOver()) return made.close();
      this.#link = link = made;
      this.#send = (message) => outward(() => made.send(JSON.stringify(message)));
      opened!(made);
    } catch (cause) {
      if ((cause as { code?: number })?.code !== REFUSED_FOR_GOOD) return this.#tryAgain();
      this.close("refused");
      this.#services.report(
        new Error(`The room refused this client: ${messageOf(cause)}`, { cause }),
      );
    }
  }

  #disconnect(): void {
    this.#link = this.#send = this.#ping = undefined;
    this.#unread = [];
    this.outbox.connect(undefined);
    this.predictor.fallOutOfStep();
  }

  #tryAgain(): void {
    if (this.#isOver()) return;
    this.state = "offline";
    this.#disconnect();
    this.#retry = setTimeout(() => void this.#connect(), this.#settings.reconnectionDelay);
  }

  #receive(message: ServerMessage): void {
    switch (message[0]) {
      case "snapshot":
        return this.#restart(message[1]);
      case "step":
        this.outbox.serverStep = message[1];
        if (!this.predictor.isInStep) return;
        this.#unread.push(message);
        if (this.#unread.length <= MAX_UNREAD) break;
        this.#unread = [];
        this.#hasFallenBehind = true;
        return this.predictor.fallOutOfStep();
      case "refused":
        this.#refuse(message[1], message[2]);
        break;
      case "pong":
        if (!this.#ping) return;
        this.#ping.isOpen = false;
        this.delay = Date.now() - this.#ping.time;
        return this.#timeSync.noteRoundTrip(this.#timeSync.elapsed - this.#ping.tick);
      case "closed":
        this.close("closed");
        return this.#services.report(new Error(`The room was closed: ${message[1]}`));
    }
    if (this.#control.isEager) this.#read();
  }

  #read(): void {
    const mustRedo = this.#hasRefusal;
    this.#hasRefusal = false;
    this.predictor.confirm(this.#unread.splice(0), mustRedo);
  }

  #restart(snapshot: Snapshot): void {
    if ((snapshot.dt === null) !== this.#control.isEager) {
      this.close("refused");
      throw new Error(
        `This store's mode is not the room's. Use mode: "${this.#control.isEager ? "batched" : "eager"}".`,
      );
    }
    const isNew = this.state !== "online";
    this.state = "online";
    this.player = snapshot.player;
    this.outbox.serverStep = snapshot.step;
    this.#unread = [];
    this.#hasFallenBehind = false;
    for (const [number, reason] of snapshot.refusals) this.#refuse(number, reason);
    this.predictor.restart(snapshot);
    if (isNew) this.outbox.connect(this.#send);
    this.#sendPing();
  }

  #refuse(number: number, reason: string): void {
    for (const pending of this.outbox.take((each) => each.number === number)) {
      const error = new Error(`The room refused "${pending.event.type}": ${reason}`);
      this.#hasRefusal = true;
      this.predictor.forget(pending);
      this.#control.drop([pending.event], error);
      this.#services.report(error);
    }
  }

  #sendPing(): void {
    if (
      !this.#send ||
      this.#ping?.isOpen ||
      (this.#control.isEager && Date.now() - (this.#ping?.time ?? 0) < 1000)
    ) {
      return;
    }
    this.#ping = { tick: this.#timeSync.elapsed, time: Date.now(), isOpen: true };
    this.#send(["ping"]);
  }
}
