import { emptyLike, kindOf, type Fields, type Kind } from "./kinds.ts";

/** The time in which some drafts may be written. After it they can only be read. */
export interface Lease {
  isOpen: boolean;
}

type Key = string | symbol;
type Container = Record<Key, unknown> & Map<unknown, unknown> & Pick<Set<unknown>, "add">;
type Method = (...values: unknown[]) => unknown;

const DRAFT = Symbol();
const KEYED_WRITES = /^(set|add|delete|clear|getOrInsert)/;
/** Run through the proxy, these would draft every item that they move. */
const ARRAY_MOVES = /^(shift|unshift|splice)$/;

/**
 * A writable stand-in for a frozen container: a proxy over a shallow copy, which notes writes.
 * A frozen child becomes a draft when it is first read, so the cost follows what is touched.
 */
class Draft implements ProxyHandler<Container> {
  readonly proxy: Container;
  /** The base, until the draft or one below it is written, and then the copy. */
  value: unknown;
  readonly #copy: Container;
  readonly #kind: Kind;
  readonly #lease: Lease;
  readonly #parent: Draft | undefined;
  /** Every child of the base has been drafted, so a frozen child was put here by a handler. */
  #isWhole = false;
  /** The lease is over, and the copy has been frozen with every child drafted. */
  #isFrozen = false;

  constructor(base: unknown, lease: Lease, parent?: Draft) {
    this.value = base;
    this.#kind = kindOf(base);
    this.#copy = shallowCopy(base, this.#kind) as Container;
    this.#lease = lease;
    this.#parent = parent;
    this.proxy = new Proxy(this.#copy, this);
  }

  get(copy: Container, key: Key, receiver?: unknown): unknown {
    if (key === DRAFT) return receiver === this.proxy ? this : undefined;
    if (key === "size" && this.#kind !== "object") return (this.value as Container).size;
    const value = copy[key];
    if (this.#isDue(value) && Object.hasOwn(copy, key)) {
      // The copy refuses if a handler froze the draft, as Immer does with what a reducer returns.
      Reflect.set(copy, key, this.#open(value));
      return copy[key];
    }
    if (typeof value !== "function" || key === "constructor" || this.#kind === "object") {
      return value;
    }
    const name = String(key);
    if (this.#kind === "array" && !ARRAY_MOVES.test(name)) return value;
    return (...values: unknown[]) => this.#call(name, value as Method, values);
  }

  set(copy: Container, key: Key, value: unknown, receiver: unknown): boolean {
    // An object that inherits from the draft gets a field of its own.
    if (receiver !== this.proxy) return Reflect.set(copy, key, value, receiver);
    this.#write([value]);
    return Reflect.set(copy, key, value);
  }

  deleteProperty(copy: Container, key: Key): boolean {
    this.#write([]);
    return Reflect.deleteProperty(copy, key);
  }

  defineProperty(copy: Container, key: Key, descriptor: PropertyDescriptor): boolean {
    // After the lease the frozen copy refuses a change, and lets `Object.freeze` pass.
    if (this.#lease.isOpen) this.#write([]);
    this.#draftAll();
    return Reflect.defineProperty(copy, key, descriptor);
  }

  setPrototypeOf(copy: Container, prototype: object | null): boolean {
    this.#write([]);
    return Reflect.setPrototypeOf(copy, prototype);
  }

  /** After the lease a draft counts as frozen, so that a deep freeze leaves it alone. */
  isExtensible(copy: Container): boolean {
    if (!this.#lease.isOpen) this.#draftAll();
    return Reflect.isExtensible(copy);
  }

  /** Runs a method of a map or a set, or one of `ARRAY_MOVES`, on the copy itself. */
  #call(name: string, method: Method, values: unknown[]): unknown {
    const copy = this.#copy;
    const isArray = this.#kind === "array";
    if (name === "has") return method.apply(this.value, values);
    this.#fill();
    if (isArray || KEYED_WRITES.test(name)) this.#write(values);
    if (name === "forEach") {
      const [visit, self] = values as [Method, unknown];
      values = [(item: unknown, key: unknown) => visit.call(self, item, key, this.proxy)];
    }
    if (name.startsWith("get")) this.#draftAt(values[0]);
    else if (this.#kind === "map" && !/^(keys|set|delete|clear)$/.test(name)) this.#draftAll();

    const result = method.apply(copy, values);
    if (result === copy) return this.proxy;
    if (!isArray) return result;
    const take = (item: unknown): unknown => (this.#isDue(item) ? this.#open(item) : item);
    return name === "splice" ? (result as unknown[]).map(take) : take(result);
  }

  /** A map or a set is copied late, since `size` and `has` are often all that is asked of it. */
  #fill(): void {
    const copy = this.#copy;
    if (this.#kind === "object" || this.value === copy || copy.size !== 0) return;
    (this.value as Container).forEach((item, key) =>
      this.#kind === "map" ? copy.set(key, item) : copy.add(key),
    );
  }

  /** Call before `values` are put into the copy. */
  #write(values: unknown[]): void {
    if (!this.#lease.isOpen) {
      throw new TypeError("An entity can be written only during its update. Send an event.");
    }
    this.#fill();
    if (values.some((value) => this.#isDue(value))) this.#draftAll();
    this.#mark();
  }

  #mark(): void {
    if (this.value === this.#copy) return;
    this.value = this.#copy;
    if (this.#parent) this.#parent.#mark();
  }

  /**
   * Whether a child still needs a draft. Within the lease that is a part of the base, and after it
   * also what a handler put here, so that no write seems to succeed.
   */
  #isDue(child: unknown): boolean {
    if (kindOf(child) === "leaf" || draftOf(child)) return false;
    return !this.#lease.isOpen || (!this.#isWhole && Object.isFrozen(child));
  }

  #open(child: unknown): unknown {
    return new Draft(child, this.#lease, this).proxy;
  }

  #draftAt(key: unknown): void {
    const child = this.#copy.get(key);
    if (this.#isDue(child)) this.#copy.set(key, this.#open(child));
  }

  #draftAll(): void {
    const { isOpen } = this.#lease;
    if (isOpen ? this.#isWhole : this.#isFrozen) return;
    this.#fill();
    if (this.#kind === "map") for (const key of this.#copy.keys()) this.#draftAt(key);
    else for (const key of Object.keys(this.#copy)) this.get(this.#copy, key);
    this.#isWhole = true;
    this.#isFrozen = !isOpen;
    if (!isOpen) Object.freeze(this.#copy);
  }
}

function shallowCopy(base: unknown, kind: Kind): unknown {
  if (kind === "array") return [...(base as unknown[])];
  if (kind === "map") return new Map();
  if (kind === "set") return new Set();
  return Object.assign(emptyLike(base), base as Fields);
}

function draftOf(value: unknown): Draft | undefined {
  return (value as { [DRAFT]?: Draft } | undefined)?.[DRAFT];
}

/** Drafts a deep-frozen value, which stays as it is. */
export function createDraft<T>(base: T, lease: Lease): T {
  return new Draft(base, lease).proxy as T;
}

/** What a draft stands for now: its base if it is unwritten. Its children may be drafts in turn. */
export function undraft(value: unknown): unknown {
  return draftOf(value)?.value ?? value;
}
