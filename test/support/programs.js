// Random programs for a store: nested writes, lost and gained keys, shared references,
// adds, removes, morphs and throws.
import fc from "fast-check";

const id = fc.constantFrom("a", "b", "c", "d", "7");
const type = fc.constantFrom("red", "blue", "rock");
const key = fc.constantFrom("x", "y", "at", "list", "constructor");
const index = fc.nat(11);
const leaf = fc.constantFrom(0, -0, 1, 2.5, NaN, "s", "", true, null, undefined, 3n);

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    leaf,
    fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.array(fc.oneof(leaf, fc.record({ x: leaf })), { minLength: 8, maxLength: 10 }),
    fc.array(fc.tuple(index, tie("value")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
    fc.array(index, { maxLength: 3 }).map((members) => new Set(members)),
  ),
}));

const place = fc.record({ id, path: fc.array(index, { maxLength: 3 }), key, index });
const op = (name, weight, fields) => ({
  weight,
  arbitrary: fc.record({ name: fc.constant(name), ...fields }),
});

const operation = fc.oneof(
  op("nudge", 10, { place }),
  op("set", 8, { place, value }),
  op("delete", 4, { place }),
  op("reorder", 2, { place }),
  op("renew", 3, { place }),
  op("share", 6, { place, from: place }),
  op("add", 3, { id, type, value }),
  op("spawn", 1, { type }),
  op("remove", 2, { id }),
  op("morph", 3, { id, type }),
  op("assign", 1, { id, type }),
  op("read", 2, { id, key }),
  op("throw", 1, {}),
);

/** A list of updates. Each has some outside events, and each event some operations. */
export const program = fc.array(
  fc.record({
    events: fc.array(fc.array(operation, { maxLength: 3 }), { maxLength: 3 }),
    dt: fc.constantFrom(undefined, 1),
    look: fc.boolean(),
  }),
  { minLength: 4, maxLength: 16 },
);

const isContainer = (v) => typeof v === "object" && v !== null;
const keysOf = (v) =>
  v instanceof Map ? [...v.keys()] : Object.keys(v).filter((k) => k !== "id" && k !== "type");
const get = (v, k) => (v instanceof Map ? v.get(k) : v[k]);

function put(container, k, item, fallback) {
  if (container instanceof Set) container.add(fallback);
  else if (container instanceof Map) container.set(k, item);
  else container[k] = item;
}

/** Follows the path as far as there are containers, and picks a key in the last. */
function find(state, { id, path, key, index }) {
  let container = state[id];
  if (!container) return undefined;
  for (const step of path) {
    const children =
      container instanceof Set ? [] : keysOf(container).map((k) => get(container, k));
    const next = children.filter(isContainer);
    if (next.length > 0) container = next[step % next.length];
  }
  if (Array.isArray(container)) return [container, index % (container.length + 1)];
  return [container, container instanceof Map || container instanceof Set ? index : key];
}

const own = (container, k) =>
  container instanceof Map || Object.hasOwn(container, k) ? get(container, k) : undefined;

function perform(state, op, api) {
  const [container, k] = (op.place && find(state, op.place)) ?? [];
  if (op.place && !container) return;
  switch (op.name) {
    case "nudge":
      if (container instanceof Set) return;
      for (const each of keysOf(container)) {
        if (typeof get(container, each) === "number") put(container, each, api.random());
      }
      return;
    case "set":
      return put(container, k, op.value, k);
    case "delete":
      if (Array.isArray(container)) container.splice(k, 1);
      else if (container instanceof Map || container instanceof Set) container.delete(k);
      else delete container[k];
      return;
    case "reorder": {
      if (Array.isArray(container)) return container.reverse();
      const item = own(container, k);
      perform(state, { ...op, name: "delete" }, api);
      return put(container, k, item, k);
    }
    case "renew": {
      const item = own(container, k);
      if (Array.isArray(item)) put(container, k, [...item], k);
      else if (isContainer(item) && !("size" in item)) put(container, k, { ...item }, k);
      return;
    }
    case "share": {
      const [source] = find(state, op.from) ?? [];
      return put(container, k, source, k);
    }
    case "add":
      return api.notify("add", { id: op.id, type: op.type, x: 0, at: op.value });
    case "spawn":
      return api.notify("add", { type: op.type, x: 0, y: 0 });
    case "remove":
      return op.id === "a" ? delete state.a : api.notify("remove", op.id);
    case "morph":
      return api.notify("morph", { id: op.id, type: op.type });
    case "assign":
      return (state[op.id] = { type: op.type, x: 0, y: 0 });
    case "read":
      for (const entity of api.query({ has: [op.key] })) {
        entity.y = `${api.getEntity(op.id)?.type} ${Object.keys(api.getEntities()).length}`;
      }
      return;
    default:
      throw new Error("boom");
  }
}

/** The game that programs are played on. */
export const playground = {
  mode: "batched",
  types: {
    red: { update: (red) => typeof red.x === "number" && red.x++ },
    blue: { create: (blue) => (blue.born = true), morph: (blue) => (blue.y = 1) },
  },
  systems: [{ play: (state, ops, api) => ops.forEach((each) => perform(state, each, api)) }],
  entities: {
    a: { type: "red", x: 0, y: 0, at: { x: 0, y: 0 } },
    b: { type: "red", x: 0, y: 0, at: { x: 0, y: 0 } },
    c: { type: "blue", x: 0, list: [{ x: 0, y: 0 }, [1, 2]] },
  },
};

/** Plays one update of a program. Returns how many events were dropped if it failed. */
export function playUpdate(store, { events, dt }) {
  for (const ops of events) store.notify("play", ops);
  try {
    store.update(dt);
    return undefined;
  } catch (error) {
    if (error.name !== "UpdateError") throw error;
    return error.dropped.length;
  }
}

/** A value as nested arrays, so that comparing it also compares order. */
export function ordered(v) {
  if (!isContainer(v)) return v;
  const entries = v instanceof Map || v instanceof Set ? [...v.entries()] : Object.entries(v);
  return [Object.prototype.toString.call(v), entries.map(([k, item]) => [k, ordered(item)])];
}
