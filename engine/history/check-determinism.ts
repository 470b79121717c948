import { checkOptions, checkWhole, describe, messageOf } from "../data/describe.ts";
import { equal, sameItems } from "../data/equal.ts";
import { Hasher } from "../data/hash.ts";
import { childrenOf } from "../data/kinds.ts";
import { UnseenFinder } from "../data/mistakes/unseen.ts";
import {
  controlOf,
  feedOf,
  readerOf,
  type Commit,
  type StateReader,
  type Store,
} from "../store/index.ts";
import { presentOf, type Moment } from "./moment.ts";

/** The second argument of `checkDeterminism`. */
export interface DeterminismOptions<G> {
  ticks: number;
  /** The default is 1 / 60. */
  dt?: number;
  /** Sends events before each tick. */
  input?: (store: Store<G>) => void;
}

/** Runs each tick, rewinds, and runs it again. It throws with the tick and the first path that differs. */
export function checkDeterminism<G>(
  store: Store<G>,
  options: DeterminismOptions<NoInfer<G>>,
): void {
  const reader = readerOf(store);
  const control = controlOf(store);
  control.checkJump("checkDeterminism");
  checkOptions("checkDeterminism", options, ["ticks", "dt", "input"]);
  const { ticks, dt = 1 / 60, input } = options;
  checkWhole("ticks", ticks, 0);
  const finder = new UnseenFinder();
  let commits: Commit[] = [];
  const stopObserving = feedOf(store).observe({
    wantsUndo: true,
    commit: (commit) => commits.push(commit),
    jump() {
      commits = [];
    },
  });

  function checkTick(): void {
    commits = [];
    checkNoStrayWrite(reader);
    input?.(store);
    checkNoStrayWrite(reader);
    store.update(dt);
    checkNothingUnseen(reader, finder);
    const [first, made, { tick }] = [presentOf(reader), commits, store];
    control.revert(made.map(({ undo }) => undo!).reverse());
    try {
      for (const commit of made) control.replay(commit.outside, commit.dt);
    } catch (cause) {
      throw new Error(`At tick ${tick} only the second run failed. ${messageOf(cause)}`, { cause });
    }
    const found = firstDifference(comparable(first), comparable(presentOf(reader)), []);
    if (!found) return;
    throw new Error(
      `The game is not deterministic: at tick ${tick}, "${found.path}" was ${describe(found.a)} and then ${describe(found.b)}. Look for Math.random, a clock, or a variable outside the state.`,
    );
  }

  try {
    checkNothingUnseen(reader, finder);
    // Listeners wait for both runs, so that what an effect does cannot pass for the tick's doing.
    for (let i = 0; i < ticks; i++) control.batch(checkTick);
    checkNoStrayWrite(reader);
  } finally {
    stopObserving();
  }
}

function checkNoStrayWrite(reader: StateReader): void {
  for (const ref of reader.refs()) {
    const found = firstDifference(reader.peek(ref), reader.read(ref), [ref.id]);
    if (!found) continue;
    throw new Error(
      `The game is not deterministic: after tick ${reader.tick}, "${found.path}" was written outside an update. Send an event, and keep no live entity.`,
    );
  }
}

function checkNothingUnseen(reader: StateReader, finder: UnseenFinder): void {
  for (const ref of reader.refs()) {
    const found = finder.find(reader.peek(ref), ref.id, reader.isInPlace, reader.isSealed(ref));
    if (!found) continue;
    throw new Error(
      `The game is not deterministic: after tick ${reader.tick}, "${found.path}" ${found.fault}`,
    );
  }
}

function comparable({ entities, counters: [, ids, ...random] }: Moment): Map<string, unknown> {
  const entries = entities.map((entity): [string, unknown] => [entity.id, entity]);
  return new Map([...entries, ["(ids)", ids], ["(random numbers)", random]]);
}

function firstDifference(
  a: unknown,
  b: unknown,
  path: string[],
): { path: string; a: unknown; b: unknown } | undefined {
  if (equal(a, b)) return undefined;
  const [x, y] = [childrenOf(a), childrenOf(b)];
  for (const key of new Set([...x.keys(), ...y.keys()])) {
    const found = firstDifference(x.get(key), y.get(key), [...path, key]);
    if (found) return found;
  }
  // Equal dates and functions that were made twice are not one object, and are no fault.
  const isSame =
    x.size > 0
      ? sameItems([...x.keys()], [...y.keys()])
      : new Hasher().add(a).digest() === new Hasher().add(b).digest();
  return isSame ? undefined : { path: path.join(".") || "(running order)", a, b };
}
