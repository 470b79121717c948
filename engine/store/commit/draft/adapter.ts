import { create } from "mutative";
import {
  DRAFT_STATE_KEY,
  draftStateOf,
  forgetNewChild,
  type DraftState,
} from "../../../data/draft-state.ts";
import { emptyLike, kindOf, type Kind } from "../../../data/kinds.ts";
import { methodOf, type Collection } from "./collections.ts";
import type { Lease } from "./lease.ts";

type Key = string | symbol;
type Container = Record<Key, unknown>;
type AnyMap = Map<unknown, unknown>;

const PLAIN = Object.freeze({});
/**
 * Mutative drafts an object with no prototype, or from another realm, only if it is marked. A mark
 * turns off its fast array methods, so only such an object's own draft has these options.
 */
const MARKED = Object.freeze({
  mark: (value: unknown) => (needsMark(value) ? ("immutable" as const) : undefined),
});

/**
 * Stands before one Mutative draft, and adds what a plain value can do and the draft cannot:
 * to be frozen, given a property by definition, or inherited from. It also ends writes with the lease.
 * It gives out the draft's state, so to Mutative's functions it is that draft.
 */
class Adapter implements ProxyHandler<Container>, Collection {
  readonly proxy: Container;
  readonly draft: Container;
  readonly kind: Kind;
  readonly #state: DraftState<Container>;
  readonly #lease: Lease;
  /** The proxy's target. A proxy can be frozen only if its target holds its properties. */
  readonly #target: Container;
  /** The properties are on the target. Those of a map or a set always are: its entries are not. */
  #isPinned: boolean;
  #isFrozen = false;

  constructor(draft: object, lease: Lease) {
    const state = draftStateOf(draft) as DraftState<Container>;
    this.draft = draft as Container;
    this.kind = kindOf(state.original);
    this.#state = state;
    this.#lease = lease;
    this.#target = emptyOf(this.kind, state.original) as Container;
    this.#isPinned = this.kind === "map" || this.kind === "set";
    this.proxy = new Proxy(this.#target, this);
    state.proxy = this.proxy;
    if (this.kind === "object") state.assignedMap = lease.writeGuard;
    if (state.options === MARKED && !needsMark(state.original)) state.options = PLAIN;
  }

  get(target: Container, key: Key, receiver: unknown): unknown {
    if (key === DRAFT_STATE_KEY) return receiver === this.proxy ? this.#state : undefined;
    if (key === "size" && (this.kind === "map" || this.kind === "set")) return this.draft.size;
    const source = this.#isPinned ? target : this.#latest();
    const value = source[key];
    if (typeof value === "object") {
      return value !== null && Object.hasOwn(source, key) ? this.#child(key, value) : value;
    }
    if (typeof value !== "function" || this.kind === "object") return value;
    if (this.kind === "array" && this.#isPinned) return value;
    return methodOf(this, key) ?? value;
  }

  set(target: Container, key: Key, value: unknown, receiver: unknown): boolean {
    // An object that inherits from the draft gets a field of its own.
    if (receiver !== this.proxy) return Reflect.set(target, key, value, receiver);
    this.checkLease();
    if (!this.#isPinned && this.#canMutativeSet(key)) {
      if (this.kind === "array") this.makeCopy();
      this.draft[key] = value;
      return true;
    }
    this.#pinToWrite();
    return Reflect.set(target, key, value);
  }

  deleteProperty(target: Container, key: Key): boolean {
    this.checkLease();
    // In an array Mutative would leave `undefined`, and not a hole.
    if (!this.#isPinned && this.kind === "object") return Reflect.deleteProperty(this.draft, key);
    this.#pinToWrite();
    return Reflect.deleteProperty(target, key);
  }

  has(target: Container, key: Key): boolean {
    return key in (this.#isPinned ? target : this.#latest());
  }

  ownKeys(target: Container): Key[] {
    return Reflect.ownKeys(this.#isPinned ? target : this.#latest());
  }

  getOwnPropertyDescriptor(target: Container, key: Key): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.#isPinned ? target : this.draft, key);
  }

  defineProperty(target: Container, key: Key, descriptor: PropertyDescriptor): boolean {
    // After the lease the frozen target refuses a change, and lets `Object.freeze` pass.
    if (this.#lease.isOpen) this.#pinToWrite();
    else this.#freeze();
    return Reflect.defineProperty(target, key, descriptor);
  }

  setPrototypeOf(target: Container, prototype: object | null): boolean {
    this.#pinToWrite();
    return Reflect.setPrototypeOf(target, prototype);
  }

  preventExtensions(target: Container): boolean {
    this.#pin();
    return Reflect.preventExtensions(target);
  }

  /** After the lease a draft counts as frozen, so that a deep freeze leaves it alone. */
  isExtensible(target: Container): boolean {
    if (!this.#lease.isOpen) this.#freeze();
    return Reflect.isExtensible(target);
  }

  checkLease(): void {
    this.#lease.check();
  }

  makeCopy(): object {
    const state: DraftState = this.#state;
    if (this.kind === "map") state.copy ??= new Map(state.original as AnyMap);
    else if (this.kind === "set") state.copy ??= new Set(state.original as Set<unknown>);
    // Mutative would use `concat`, which is slow on a frozen array.
    else state.copy ??= [...(state.original as unknown[])];
    return state.copy;
  }

  markWritten(): void {
    for (let state: DraftState | null = this.#state; state; state = state.parent) {
      state.assignedMap ??= new Map();
      state.operated = true;
    }
  }

  entry(key: unknown): unknown {
    const value = (this.#latest() as unknown as AnyMap).get(key);
    return typeof value === "object" && value !== null ? this.#child(key, value) : value;
  }

  #latest(): Container {
    return this.#state.copy ?? this.#state.original;
  }

  /** Mutative refuses a named field on an array, and skips a write of what a key inherits. */
  #canMutativeSet(key: Key): boolean {
    if (Object.hasOwn(this.#latest(), key)) return true;
    if (this.kind === "array") return typeof key === "string" && /^(0|[1-9]\d*)$/.test(key);
    return !(key in this.#target);
  }

  /** A part of the base becomes a draft. So does what a handler put here, once the lease is over. */
  #child(key: unknown, value: object): unknown {
    if (draftStateOf(value)) return value;
    let child: object | undefined;
    if (!this.#isPinned || this.kind === "map") child = this.#draftOfBase(key, value);
    if (!child && !this.#lease.isOpen && needsReadOnlyDraft(value)) {
      child = readOnlyDraft(value, this.#lease);
    }
    if (!child) return value;

    if (this.kind === "map") {
      (this.makeCopy() as AnyMap).set(key, child);
      return child;
    }
    // The target refuses if a handler froze the draft, as Immer does with what a reducer returns.
    return Reflect.set(this.#latest(), key as Key, child) ? child : value;
  }

  #draftOfBase(key: unknown, value: object): object | undefined {
    const state = this.#state;
    const { options } = state;
    if (this.kind === "array") this.makeCopy();
    if (needsMark(value)) state.options = MARKED;
    const child =
      this.kind === "map" ? (this.draft as unknown as AnyMap).get(key) : this.draft[key as Key];
    state.options = options;
    if (child === value) return undefined;
    forgetNewChild(state);
    return adapt(child as object, this.#lease);
  }

  /** Moves the properties to the target, which from then on serves Mutative as its copy. */
  #pin(): void {
    if (this.#isPinned) return;
    Object.assign(this.#target, this.proxy);
    if (this.kind === "array") this.#target.length = this.#latest().length;
    this.#state.copy = this.#target;
    this.#isPinned = true;
  }

  #pinToWrite(): void {
    this.checkLease();
    this.#pin();
    if (this.kind === "map" || this.kind === "set") this.makeCopy();
    this.markWritten();
  }

  #freeze(): void {
    if (this.#isFrozen) return;
    this.#isFrozen = true;
    this.#pin();
    // Reading a child puts its read-only draft in its place, which is too late once this is frozen.
    for (const key of Object.keys(this.#target)) this.get(this.#target, key, this.proxy);
    Object.freeze(this.#target);
  }
}

/** Puts a new Mutative draft behind an adapter, and so each draft that is reached through it. */
export function adapt<T extends object>(draft: T, lease: Lease): T {
  return new Adapter(draft, lease).proxy as T;
}

/** Guards what a handler put in a draft, without freezing it: it may be the game's own object. */
export function readOnlyDraft(value: object, endedLease: Lease): object {
  const [draft] = create(value, needsMark(value) ? MARKED : undefined);
  return adapt(draft, endedLease);
}

/** Whether a value is a container that no draft guards. */
export function needsReadOnlyDraft(value: unknown): value is object {
  const kind = kindOf(value);
  return kind !== "leaf" && kind !== "typed" && kind !== "instance" && !draftStateOf(value);
}

function needsMark(value: unknown): boolean {
  return kindOf(value) === "object" && Object.getPrototypeOf(value) !== Object.prototype;
}

function emptyOf(kind: Kind, base: object): object {
  if (kind === "array") return [];
  if (kind === "map") return new Map();
  if (kind === "set") return new Set();
  return emptyLike(base);
}
