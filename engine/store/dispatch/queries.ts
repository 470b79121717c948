import { concat } from "../../data/concat.ts";
import { checkOptions, invalid } from "../../data/describe.ts";
import type { AnyEntity, EntityHandle, Table } from "../state/table.ts";
import type { World } from "../state/world.ts";

export interface Filter {
  type?: string | undefined;
  has?: readonly string[] | undefined;
}

/** The handles of one table that match, as of one version of it. */
interface Matches {
  version: number;
  handles: readonly EntityHandle[];
}

/** One filter's cache. Those with further fields hang below it, so finding one allocates nothing. */
class Query {
  readonly narrower = new Map<string, Query>();
  readonly matches = new WeakMap<Table, Matches>();
  /** What `result` was made from. */
  sources: Matches[] = [];
  result: readonly AnyEntity[] = [];
  /** The world's step and the index's version when `result` was last handed out. */
  step = -1;
  version = -1;
}

const EMPTY: readonly never[] = Object.freeze([]);
/** Past this many, and a few for each type, the cache starts afresh. */
const MAX_QUERIES = 1000;
const OPTIONS = ["type", "has"];

/** Answers `api.query`. A result is a frozen array, so it is safe to remove while walking it. */
export class Queries {
  readonly #world: World;
  readonly #byType = new Map<string | undefined, Query>();
  #count = 0;

  constructor(world: World) {
    this.#world = world;
  }

  live(filter: Filter): readonly AnyEntity[] {
    const query = this.#find(filter);
    const { index, writer, steps } = this.#world;
    if (query.step === steps && query.version === index.version) return query.result;
    const isFirstUse = query.step !== steps;
    query.step = steps;
    query.version = index.version;

    const sources = this.#match(query, filter);
    const isSame =
      sources.length === query.sources.length && sources.every((s, i) => s === query.sources[i]);
    if (isSame && !isFirstUse) return query.result;
    const parts = sources.map(({ handles }) => {
      const { table } = handles[0];
      return handles.length === table.size
        ? writer.takeAll(table)
        : handles.map((s) => writer.take(s));
    });
    if (!isSame) query.result = Object.freeze(concat(parts));
    query.sources = sources;
    return query.result;
  }

  snapshots(filter: Filter): readonly AnyEntity[] {
    const handles = this.#match(this.#find(filter), filter).flatMap((matches) => matches.handles);
    return Object.freeze(handles.map((handle) => this.#world.writer.snapshot(handle)));
  }

  #match(query: Query, { type, has = EMPTY }: Filter): Matches[] {
    const { index, writer } = this.#world;
    const sources: Matches[] = [];
    for (const table of type === undefined ? index.tables() : [index.findTable(type)]) {
      if (!table) continue;
      let matches = query.matches.get(table);
      if (matches?.version !== table.version) {
        const handles = table
          .handles()
          .filter((handle) => has.every((field) => writer.has(handle, field)));
        matches = { version: table.version, handles };
        query.matches.set(table, matches);
      }
      if (matches.handles.length > 0) sources.push(matches);
    }
    return sources;
  }

  #find(filter: Filter): Query {
    let isWellFormed = typeof filter === "object" && filter !== null;
    for (const key in filter) isWellFormed &&= key === "type" || key === "has";
    if (!isWellFormed) checkOptions("query", filter, OPTIONS);
    const { type, has = EMPTY } = filter;
    if (!Array.isArray(has)) throw invalid("A query's has must be an array of field names", has);
    if (this.#count > MAX_QUERIES + 4 * this.#world.index.tableCount) {
      this.#byType.clear();
      this.#count = 0;
    }
    let query = this.#below(this.#byType, type);
    for (let i = 0; i < has.length; i++) query = this.#below(query.narrower, String(has[i]));
    return query;
  }

  #below<K extends string | undefined>(queries: Map<K, Query>, name: K): Query {
    let query = queries.get(name);
    if (!query) {
      if (name !== undefined && typeof name !== "string") {
        throw invalid("A query's type must be a string", name);
      }
      query = new Query();
      queries.set(name, query);
      this.#count++;
    }
    return query;
  }
}
