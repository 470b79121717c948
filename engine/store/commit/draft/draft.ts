import { draftStateOf, undraft } from "../../../data/draft-state.ts";
import { frozenCopy } from "../../../data/freeze.ts";
import { DRAFT_STATE } from "../../../data/refusal.ts";
import { PRESENT, type AnyEntity, type EntityHandle, type Table } from "../../state/table.ts";
import { checkIdentity, type Edits, type PendingWrites, type Writer } from "../writer.ts";
import { DraftScope } from "./scope.ts";

interface DraftEdits extends Edits {
  values: [EntityHandle, AnyEntity][];
}

const BYTES_PER_EDIT = 80;

/**
 * Handlers get Mutative's drafts. A handle's `snapshot` is its committed value, and its `home` is its draft
 * while it is taken.
 */
export class DraftWriter implements Writer {
  readonly isInPlace = false;
  #scope: DraftScope | undefined;
  /** The fields that sealed entities had at the end of their `create`, if that was in this update. */
  readonly #created = new Map<EntityHandle, string[]>();
  readonly takenTables: readonly Table[] = [];
  takenHandles: EntityHandle[] = [];

  readonly pending: PendingWrites = {
    refs: () => this.takenHandles.filter((handle) => handle.flags & PRESENT),
    live: (ref) => (ref as EntityHandle).home as AnyEntity,
    origins: () => originOf,
  };

  begin(): void {}

  reseal(): void {}

  unseal(): void {}

  seal(handle: EntityHandle): void {
    if (handle.home) this.#created.set(handle, Object.keys(this.current(handle)));
  }

  load(handle: EntityHandle, entity: AnyEntity): void {
    handle.snapshot = frozenCopy(entity, handle.snapshot, handle.id, DRAFT_STATE);
  }

  attach(handle: EntityHandle, live?: AnyEntity): void {
    if (live) this.#handOut(handle, live);
  }

  detach(): void {}

  take(handle: EntityHandle): AnyEntity {
    if (!handle.home) {
      this.#scope ??= new DraftScope();
      this.#handOut(handle, this.#scope.open(handle.snapshot!));
    }
    return handle.home as AnyEntity;
  }

  takeAll(table: Table): readonly AnyEntity[] {
    return table.handles().map((handle) => this.take(handle));
  }

  /** Every draft turns read-only when its update ends. */
  lend(): void {}

  recycle(): void {}

  has(handle: EntityHandle, field: string): boolean {
    return Object.hasOwn(handle.snapshot!, field);
  }

  read(handle: EntityHandle): AnyEntity {
    return handle.snapshot!;
  }

  peek(handle: EntityHandle): AnyEntity {
    return handle.snapshot!;
  }

  current({ home, snapshot }: EntityHandle): AnyEntity {
    return home ? (undraft(home) as AnyEntity) : snapshot!;
  }

  snapshot(handle: EntityHandle): AnyEntity {
    return handle.snapshot!;
  }

  checkpoint(handles: readonly EntityHandle[]): () => AnyEntity[] {
    const entities = handles.map((handle) => handle.snapshot!);
    return () => entities;
  }

  commit(changed: EntityHandle[]): Edits {
    const values: DraftEdits["values"] = [];
    changed.length = 0;
    for (const handle of this.takenHandles) {
      if (!(handle.flags & PRESENT)) continue;
      const draft = handle.home as AnyEntity;
      checkIdentity(handle, undraft(draft) as AnyEntity);
      handle.table.sealing?.check(
        handle.id,
        Object.keys(this.current(handle)),
        this.#created.get(handle) ?? Object.keys(handle.snapshot!),
      );
      const next = frozenCopy(draft, handle.snapshot, handle.id, DRAFT_STATE);
      if (next === handle.snapshot) continue;
      values.push([handle, next]);
      changed.push(handle);
    }
    this.#close();
    return swapIn(values);
  }

  rollback(): void {
    this.#close();
  }

  revert(edits: Edits): Edits {
    const { values } = edits as DraftEdits;
    // An entity may gain or lose a field, which queries must notice.
    for (const [handle] of values) handle.table.version++;
    return swapIn(values);
  }

  refresh(): void {}

  #handOut(handle: EntityHandle, draft: AnyEntity): void {
    handle.home = draft;
    this.takenHandles.push(handle);
  }

  #close(): void {
    this.#scope?.close();
    this.#scope = undefined;
    if (this.#created.size > 0) this.#created.clear();
    for (const handle of this.takenHandles) {
      handle.home = undefined;
      // Queries hold the drafts, and must drop them.
      handle.table.version++;
    }
    this.takenHandles = [];
  }
}

/** A container that was moved and never read is still the snapshot's own. */
function originOf(container: object): object | undefined {
  return draftStateOf(container)?.original ?? (Object.isFrozen(container) ? container : undefined);
}

/** Makes `values` the committed ones, and returns those that they replace. */
function swapIn(values: DraftEdits["values"]): DraftEdits {
  const replaced = values.map(([handle, next]): [EntityHandle, AnyEntity] => {
    const previous = handle.snapshot!;
    handle.snapshot = next;
    return [handle, previous];
  });
  return {
    bytes: BYTES_PER_EDIT * values.length,
    values: replaced,
    previous: () => replaced,
    handles: () => replaced.map(([handle]) => handle),
  };
}
