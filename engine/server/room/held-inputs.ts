import { inputSystem, isInputChange } from "../../kit/input.ts";
import type { StoreEvent } from "../../store/index.ts";
import type { RoomDefinition } from "../definition.ts";
import type { Sequencer } from "./sequencer.ts";
import type { Session } from "./sessions.ts";

/** Lets go of the keys of a client that has gone, and presses them again if that same page comes back. It sends plain `input` events. */
export class HeldInputs {
  readonly #sequencer: Sequencer;
  /** An `input` event in a game without `inputSystem` is that game's own. */
  readonly #isOurs: boolean;
  /** The players who have an input entity, or soon will. */
  readonly #senders = new Set<string>();

  constructor({ game }: RoomDefinition, sequencer: Sequencer) {
    const handlerOf = (system: object): unknown => (system as { input?: unknown }).input;
    this.#sequencer = sequencer;
    this.#isOurs =
      game.systems?.some((each) => handlerOf(each) === handlerOf(inputSystem)) ?? false;
  }

  note(session: Session, { type, payload, sender }: StoreEvent): void {
    if (!this.#isOurs || type !== "input" || !isInputChange(payload)) return;
    this.#senders.add(sender!);
    session.noteInput(payload);
  }

  release(session: Session, player: string): void {
    for (const name of session.inputs.keys()) this.#send(player, name, 0);
    session.areInputsReleased = true;
  }

  restore(session: Session, player: string): void {
    if (!session.areInputsReleased) return;
    for (const [name, value] of session.inputs) this.#send(player, name, value);
    session.areInputsReleased = false;
  }

  /** What a kept room has stored may be seconds old, so only the client can say what it holds now. */
  mustAsk(session: Session): boolean {
    return this.#isOurs && session.inputs.size === 0;
  }

  /** For a player of a kept room that has just opened, whose sessions are gone. */
  releaseInState(player: string): void {
    const entity = this.#isOurs ? this.#sequencer.store.getEntity(`input:${player}`) : undefined;
    if (entity) this.#senders.add(player);
    const actions = (entity?.actions ?? {}) as Record<string, { value: number }>;
    for (const [name, { value }] of Object.entries(actions)) {
      if (value !== 0) this.#send(player, name, 0);
    }
  }

  /** Call after a player's `leave`. Otherwise each visitor would stay in the state for good. */
  forget(player: string): void {
    if (this.#senders.delete(player)) {
      this.#sequencer.enqueue({ type: "remove", payload: `input:${player}` });
    }
  }

  #send(sender: string, name: string, value: number): void {
    this.#senders.add(sender);
    this.#sequencer.enqueue({ type: "input", payload: { name, value }, sender });
  }
}
