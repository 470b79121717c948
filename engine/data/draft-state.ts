/** The key under which a Mutative draft gives its state. Mutative registers it for other libraries. */
export const DRAFT_STATE_KEY = Symbol.for("__MUTATIVE_PROXY_DRAFT__");

/**
 * The part of Mutative's record of a draft that we use. Mutative does not promise this shape, so
 * `package.json` names one exact version.
 */
export interface DraftState<T = object> {
  readonly original: T;
  /** A shallow copy, made at the first write or when a child is first drafted. */
  copy: T | null;
  /** The draft, or one below it, has been written. */
  operated: boolean;
  /** The keys that were written. Mutative notes a key here before it writes the copy. */
  assignedMap: { set(key: unknown, isSet: boolean): void; delete(key: unknown): void } | undefined;
  readonly parent: DraftState | null;
  /** What stands for the draft. Mutative passes it as `this` to the methods of a map or a set. */
  proxy: object;
  options: object;
  /** A cache of the first child draft. For a second one Mutative makes a `Map`. */
  child: object | null;
  /** What it takes to finish and to revoke all the drafts of one `create`. */
  readonly finalities: { readonly draft: unknown[]; readonly revoke: unknown[] };
}

export function draftStateOf(value: unknown): DraftState | undefined {
  const state = (value as { [DRAFT_STATE_KEY]?: DraftState } | undefined)?.[DRAFT_STATE_KEY];
  // An object that inherits from a draft also answers to the key.
  return state?.proxy === value ? state : undefined;
}

/**
 * Drops the records that Mutative has just made to finish a new child of this draft. Ours are never
 * finished, and the records would keep every draft of an update alive for as long as one is.
 */
export function forgetNewChild(parent: DraftState): void {
  parent.child = null;
  parent.finalities.draft.pop();
  parent.finalities.revoke.pop();
}

/** What a draft stands for now: its base if it is unwritten. Its children may be drafts in turn. */
export function undraft(value: unknown): unknown {
  const state = draftStateOf(value);
  if (!state) return value;
  return state.operated ? state.copy : state.original;
}
