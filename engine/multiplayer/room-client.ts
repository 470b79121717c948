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
import { Channel, type ChannelSettings } from "./channel.ts";
import { confirmationsOf, type Confirmations } from "./confirmed.ts";
import { Outbox } from "./outbox.ts";
import { TimeSync } from "./time-sync.ts";
import { Predictor } from "./predictor.ts";
import type { ServerMessage, Snapshot, StepMessage } from "./protocol.ts";

/** How a client's connection is doing. */
export interface Connection {
  /** It goes on trying while `offline`. `refused` and `closed` are final. */
  readonly state: "connecting" | "online" | "offline" | "refused" | "closed";
  /** This client's id, which is the `sender` of its events. It is `"me"` until the server gives one. */
  readonly player: string;
  /** The room's whole name, as `"duel/friday"`. A quick match has only its kind until it is online. */
  readonly room: string;
  /** How much of the room's state has come, from 0 to 1. */
  readonly progress: number;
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

export interface ClientSettings extends ChannelSettings {
  isShared(this: void, event: StoreEvent): boolean;
  /** The server has said which room this is. */
  onSeated(this: void, instance: string): void;
  /** It has left for good, or has been sent away. */
  onOver(this: void): void;
}

/** A client that has this many steps unread, as in a hidden tab, asks for a snapshot in their place. */
const MAX_UNREAD = 240;
const PING_TICKS = 20;
/**
 * Each rollback runs all of the waiting events again. While more than this many wait, steps are read in batches,
 * so that reading takes at most a fifth of the time.
 */
const MANY_PENDING = 64;
const MAX_REST_MS = 1000;

/** Stands between a store and its room: sends its events, and feeds it the server's. */
export class RoomClient implements Driver {
  readonly forbidsJumps = "in a room only the server changes the state. Send an event.";
  state: Connection["state"] = "connecting";
  player = "me";
  delay = 0;
  readonly outbox: Outbox;
  readonly predictor: Predictor;
  readonly channel: Channel;
  readonly #control: UpdateControl;
  readonly #services: Services;
  readonly #settings: ClientSettings;
  readonly #confirmations: Confirmations;
  readonly #timeSync = new TimeSync();
  readonly #stopObserving: () => void;
  #unread: StepMessage[] = [];
  #maxUnread = MAX_UNREAD;
  #readAfter = 0;
  #reading: ReturnType<typeof setTimeout> | undefined;
  #localEvents: StoreEvent[] = [];
  #hasRefusal = false;
  #hasFallenBehind = false;
  #isSeatHeld = false;
  #ping: { tick: number; time: number; isOpen: boolean } | undefined;

  constructor(store: Store, settings: ClientSettings) {
    this.#control = controlOf(store);
    this.#services = servicesOf(store);
    this.#settings = settings;
    this.#confirmations = confirmationsOf(store);
    this.#confirmations.isInRoom = true;
    this.outbox = new Outbox(() => store.tick + 1 + this.#timeSync.inputDelayTicks);
    this.predictor = new Predictor(store, this.outbox, (step, why) => {
      this.#services.report(
        new Error(
          `This client differs from the server at step ${step}: ${why} It is healed from a snapshot.`,
        ),
      );
      this.channel.send(["snapshot", step]);
    });
    this.#stopObserving = feedOf(store).observe({ wantsUndo: true });
    this.#control.skipLocalInHashes();
    this.#control.driver = this;
    this.channel = new Channel(settings, {
      message: (text, waited) =>
        this.#services.guard(() => this.#receive(JSON.parse(text), waited)),
      quiet: () => this.#sendPing(),
      offline: () => this.#disconnect("offline"),
      refused: (error) => {
        this.close("refused");
        this.#services.report(error);
      },
      report: (error) => this.#services.report(error),
    });
    for (const event of this.#control.takeWaiting()) this.enqueue(event);
  }

  enqueue(event: StoreEvent): void {
    const { outbox, predictor } = this;
    this.#dropOnError(event, () => {
      if (!this.#settings.isShared(event)) {
        if (this.#control.isEager) this.#applyLocal(event);
        else this.#localEvents.push(event);
        return;
      }
      const pending = outbox.prepare(event, this.player);
      // Held, so that an event from one of its effects is numbered and sent after it.
      this.#control.batch(() => {
        if (this.#control.isEager) predictor.apply(pending);
        outbox.add(pending);
        if (!this.#control.isEager) return;
        predictor.compact();
        this.#sendPing();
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
      events.push(this.#dropOnError(event, () => this.#applyLocal(event)));
    }
    if (this.#hasFallenBehind) this.channel.send(["snapshot"]);
    this.#hasFallenBehind = false;
    this.#read();
    if (dt === undefined || this.#isOver()) return events.flat();

    const step = predictor.dt ?? dt;
    const ticks = predictor.isInStep ? timeSync.ticksFor(dt / step, predictor.lead) : 1;
    for (let i = 0; i < ticks; i++) events.push(predictor.tick(step));
    if (timeSync.elapsed - (this.#ping?.tick ?? -Infinity) >= PING_TICKS) this.#sendPing();
    return events.flat();
  }

  close(state: "closed" | "refused"): void {
    if (this.#isOver()) return;
    this.channel.close(this.#isSeatHeld ? ["bye"] : undefined);
    this.#disconnect(state);
    this.#settings.onOver();
    this.#stopObserving();
    this.#control.driver = undefined;
    this.#control.drop(
      this.outbox.take(() => true).map(({ event }) => event),
      undefined,
    );
    this.#control.addWaiting(this.#localEvents.splice(0));
  }

  /** Only a client that has chosen to go on alone confirms its own events. One that was sent away might crown itself. */
  stop(): void {
    this.close("closed");
    this.#confirmations.isInRoom = false;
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

  /** No server will confirm it, so it counts as confirmed at once. */
  #applyLocal(event: StoreEvent): StoreEvent[] {
    const events = this.predictor.applyLocal(event);
    this.#confirmations.announce(events);
    return events;
  }

  #disconnect(state: Connection["state"]): void {
    this.state = state;
    this.#ping = undefined;
    this.#unread = [];
    clearTimeout(this.#reading);
    this.#reading = undefined;
    this.outbox.connect(undefined);
    this.predictor.fallOutOfStep();
  }

  #receive(message: ServerMessage, waited: number): void {
    switch (message[0]) {
      case "snapshot":
        return this.#restart(message[1], waited);
      case "step":
        this.outbox.serverStep = message[1];
        if (!this.predictor.isInStep) return;
        this.#unread.push(message);
        if (this.#unread.length <= this.#maxUnread || this.#control.isEager) break;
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
        // The steps before it may hold the result of the match.
        this.#readAfter = 0;
        this.#read();
        this.close("closed");
        return this.#services.report(new Error(`The room was closed: ${message[1]}`));
    }
    if (this.#control.isEager) this.#read();
  }

  #read(): void {
    const started = Date.now();
    if (started < this.#readAfter) {
      if (!this.#control.isEager) return;
      this.#reading ??= setTimeout(() => {
        this.#reading = undefined;
        this.#services.guard(() => this.#read());
      }, this.#readAfter - started);
      return;
    }
    const mustRedo = this.#hasRefusal;
    this.#hasRefusal = false;
    const confirmed = this.predictor.confirm(this.#unread.splice(0), mustRedo);
    const rest = this.outbox.pending.length > MANY_PENDING ? 4 * (Date.now() - started) : 0;
    this.#readAfter = rest > 0 ? Date.now() + Math.min(rest, MAX_REST_MS) : 0;
    for (const events of confirmed) this.#confirmations.announce(events);
  }

  #restart(snapshot: Snapshot, waited: number): void {
    if ((snapshot.dt === null) !== this.#control.isEager) {
      this.close("refused");
      throw new Error(
        `This store's mode is not the room's. Use mode: "${this.#control.isEager ? "batched" : "eager"}".`,
      );
    }
    const isNew = this.state !== "online";
    this.state = "online";
    this.player = snapshot.player;
    this.channel.noteSuccess();
    if (snapshot.instance !== undefined) this.#settings.onSeated(snapshot.instance);
    this.#isSeatHeld = snapshot.holdsSeats === true;
    this.#timeSync.inputDelayTicks = snapshot.inputDelayTicks ?? 0;
    this.outbox.serverStep = snapshot.step;
    this.#unread = [];
    this.#hasFallenBehind = false;
    for (const [number, reason] of snapshot.refusals) this.#refuse(number, reason);
    const started = Date.now();
    this.predictor.restart(snapshot);
    // The steps made while it was on its way come all at once. To ask for another snapshot would never end.
    const away = (waited + Date.now() - started) / 1000;
    this.#maxUnread = MAX_UNREAD + Math.ceil((2 * away) / (snapshot.dt ?? 1));
    if (isNew) this.outbox.connect(this.channel.send);
    if (isNew && snapshot.asksForInputs) {
      for (const event of this.outbox.heldInputs()) this.enqueue(event);
    }
    this.#sendPing();
  }

  #refuse(number: number, reason: string): void {
    const pending = this.outbox.remove(number);
    if (!pending) return;
    const error = new Error(`The room refused "${pending.event.type}": ${reason}`);
    this.#hasRefusal = true;
    this.predictor.forget(pending);
    this.#control.drop([pending.event], error);
    this.#services.report(error);
  }

  #sendPing(): void {
    if (
      !this.channel.isOpen ||
      this.#ping?.isOpen ||
      (this.#control.isEager && Date.now() - (this.#ping?.time ?? 0) < 1000)
    ) {
      return;
    }
    this.#ping = { tick: this.#timeSync.elapsed, time: Date.now(), isOpen: true };
    this.channel.send(["ping"]);
  }
}
