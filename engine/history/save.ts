import { checkOptions, checkWhole, invalid, messageOf } from "../data/describe.ts";
import { childrenOf, isFields } from "../data/kinds.ts";
import { controlOf, readerOf, toEntity, type Store, type Unchecked } from "../store/index.ts";
import { readFile, writeFile, type FileContent } from "./file.ts";
import { count, decodeMoment, encodeMoment, presentOf, type Moment } from "./moment.ts";

/** The version of a game's state, and how to bring older saves up to it. `save` reads only `version`. */
export interface SaveOptions {
  /** The game's own version of its state. The default is 1. */
  version?: number;
  /** `migrations[n]` changes a state of version n − 1, in place, into one of version n. */
  migrations?: {
    readonly [version: number]: ((state: Record<string, Unchecked>) => unknown) | undefined;
  };
}

/** The last commit as JSON text: the entities in order, the tick, the random numbers and the ids. */
export function save<G>(store: Store<G>, options: SaveOptions = {}): string {
  checkOptions("save", options, ["version", "migrations"]);
  const { version = 1 } = options;
  checkWhole("version", version, 0);
  if (!Number.isSafeInteger(version)) throw invalid("version must be below 2⁵³", version);
  const moment = presentOf(readerOf(store));
  return writeFile("save", (encoder) => ({ version, ...encodeMoment(moment, encoder) }));
}

/** Brings back a save, and drops the waiting events. If it throws, the store is untouched. */
export function load<G>(store: Store<G>, content: FileContent, options: SaveOptions = {}): void {
  const control = controlOf(store);
  control.checkJump("load");
  checkOptions("load", options, ["version", "migrations"]);
  checkWhole("version", options.version ?? 1, 0);
  readFile("save", content, (body) => {
    const { entities, counters } = migrate(decodeMoment(body), body.version, options);
    control.restart(entities, counters);
  });
}

export function migrate(
  moment: Moment,
  saved: unknown,
  { version = 1, migrations = {} }: SaveOptions,
): Moment {
  const from = count("version", saved, Number.MAX_SAFE_INTEGER);
  if (from > version) {
    throw new RangeError(
      `its version, ${from}, is newer than this game's, ${version}. Update the game`,
    );
  }
  if (from === version) return moment;

  const state = Object.fromEntries(moment.entities.map((entity) => [entity.id, entity]));
  for (let next = from + 1; next <= version; next++) {
    const migration = migrations[next];
    if (!migration) {
      throw new TypeError(`it is version ${from}, and there is no migration to version ${next}`);
    }
    try {
      const result = migration(state);
      if (result instanceof Promise) {
        throw new TypeError("it is async, and must change the state at once");
      }
      if (looksLikeState(result) && !holds(state, result)) {
        throw new TypeError("it returned a new state, and must change the one that it is given");
      }
    } catch (cause) {
      throw new Error(`the migration to version ${next} failed: ${messageOf(cause)}`, { cause });
    }
  }
  // The saved order first, since an object moves ids that look like integers to its front.
  const ids = new Set([...moment.entities.map(({ id }) => id), ...Object.keys(state)]);
  const kept = [...ids].filter((id) => Object.hasOwn(state, id));
  return { ...moment, entities: kept.map((id) => toEntity(state[id], id)) };
}

function looksLikeState(value: unknown): boolean {
  const members = isFields(value) ? Object.values(value) : [];
  return members.length > 0 && members.every((each) => isFields(each) && "type" in each);
}

/** An arrow function returns what it assigns, and that is a part of the state. */
function holds(whole: unknown, part: unknown): boolean {
  return whole === part || [...childrenOf(whole)].some(([, child]) => holds(child, part));
}
