import { checkOptions, choices, invalid } from "../../data/describe.ts";
import {
  readerOf,
  type Api,
  type Handlers,
  type Schema,
  type StateReader,
  type StoreOptions,
  type TypeName,
} from "../../store/index.ts";

/** The type of the entities that say how fast each part of a game runs. */
export const PACE = "escapement/pace";
/** A system with this key keeps its time, whatever is paused. */
export const UNPACED = Symbol.for("escapement.unpaced");

/** How a part of the game runs. A pause leaves its `speed` as it is. */
export interface Pace {
  paused: boolean;
  speed: number;
}

/** The events of `pausable`, for a game that declares its own. Without a part's name they are for `"world"`. */
export interface PaceEvents {
  pause: string | void;
  resume: string | void;
  slow: { speed: number; part?: string };
}

/** The second argument of `pausable`. Each list has names of types, and systems. */
export interface PausableOptions<G = Schema> {
  /** What goes on while the part stands. */
  except?: readonly (TypeName<G> | object)[];
  /** In place of `except`: all that belongs to the part. */
  only?: readonly (TypeName<G> | object)[];
  /** The part's name, for a game with several. The default is `"world"`. */
  part?: string;
}

type Update = (subject: unknown, dt: number, api: Api) => unknown;
type State = Record<string, (Pace & { type: string }) | undefined>;

const WORLD = "world";
const NORMAL: Readonly<Pace> = { paused: false, speed: 1 };
/** Under this key, a system that `pausable` made has the one that it stands for. */
const ORIGINAL = Symbol("original");

/**
 * Returns the game with a part that the events `pause`, `resume` and `slow` govern. The `update` handlers of
 * that part get a scaled `dt`, and do not run while it is paused. All other events still arrive.
 */
export function pausable<G extends Schema = Schema>(
  game: StoreOptions<G>,
  options: PausableOptions<NoInfer<G>> = {},
): StoreOptions<G> {
  checkOptions("pausable", options, ["except", "only", "part"]);
  const { except, only, part = WORLD } = options;
  if (except && only) throw new TypeError("pausable takes except or only. Not both.");
  const { types = {}, systems = [] } = game as StoreOptions;
  const listed: readonly unknown[] = only ?? except ?? [];
  const known: unknown[] = [...Object.keys(types), ...systems.map(originalOf)];
  const stranger = listed.find((each) => !known.includes(each));
  if (stranger !== undefined) {
    const rule = `pausable must list the game's own systems, or types among ${choices(Object.keys(types))}`;
    throw invalid(rule, stranger);
  }
  const belongs = (each: unknown): boolean => listed.includes(each) === (only !== undefined);
  const id = idOf(part);

  function paced(update: Update): Update {
    return (subject, dt, api) => {
      const { paused, speed } = read(api, id);
      return paused || speed === 0 ? undefined : update(subject, dt * speed, api);
    };
  }
  const wrapper = ({ update }: Handlers): object =>
    update ? { update: paced(update as Update) } : {};
  const pacedTypes = Object.entries(types).map(([name, type]) => [
    name,
    type && belongs(name) ? [type, wrapper] : type,
  ]);
  const pacedSystems = systems.map((system) =>
    belongs(originalOf(system)) && !(UNPACED in system)
      ? { ...system, ...wrapper(system as Handlers), [ORIGINAL]: originalOf(system) }
      : system,
  );
  return {
    ...game,
    types: Object.fromEntries(pacedTypes),
    systems: [...pacedSystems, governorOf(part)],
  } as StoreOptions<G>;
}

/** How a part of the game runs now. */
export function paceOf(api: object, part = WORLD): Pace {
  const { paused, speed } = read(api, idOf(part));
  return { paused, speed };
}

/** Whether the `update` handlers of some part are not running. */
export function isAnyStill(reader: StateReader): boolean {
  const table = reader.types().find(({ type }) => type === PACE);
  const paces = table ? reader.refsOf(table).map((ref) => reader.current(ref)) : [];
  return paces.some(({ paused, speed }) => paused || speed === 0);
}

function governorOf(part: string): object {
  function change(state: State, name: string, fields: Partial<Pace>): void {
    if (name !== part) return;
    state[idOf(part)] ??= { type: PACE, ...NORMAL };
    Object.assign(state[idOf(part)]!, fields);
  }
  // An event for one entity or one type is that one's own.
  const isGeneral = ({ event }: Api): boolean => !event.type.includes(":");
  const setting = (paused: boolean) => (state: State, name: string | undefined, api: Api) => {
    if (isGeneral(api)) change(state, name ?? WORLD, { paused });
  };
  return {
    pause: setting(true),
    resume: setting(false),
    slow(state: State, payload: PaceEvents["slow"], api: Api): void {
      if (!isGeneral(api)) return;
      const { speed, part: name = WORLD } = payload ?? {};
      if (!(Number.isFinite(speed) && speed >= 0)) {
        throw invalid("A speed must be a finite number, 0 or more", speed, "Send { speed: 0.5 }.");
      }
      change(state, name, { speed });
    },
  };
}

function originalOf(system: object): object {
  return (system as { [ORIGINAL]?: object })[ORIGINAL] ?? system;
}

function idOf(part: string): string {
  return `${PACE}/${part}`;
}

function read(api: object, id: string): Readonly<Pace> {
  const reader = readerOf(api);
  const ref = reader.find(id);
  return ref ? (reader.current(ref) as unknown as Pace) : NORMAL;
}
