import { draftStateOf, undraft } from "../../../data/draft-state.ts";
import { frozenCopy } from "../../../data/freeze.ts";
import { DRAFT_STATE } from "../../../data/refusal.ts";
import { weigh } from "../../../data/weigh.ts";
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
  readonly takenTables: readonly Table[] = [];
  takenHandles: EntityHandle[] = [];

  readonly pending: PendingWrites = {
    refs: () => this.takenHandles.filter((handle) => handle.flags & PRESENT),
    live: (ref) => (ref as EntityHandle).home as AnyEntity,
    origins: () => originOf,
  };

  begin(): void {}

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

  weigh(handle: EntityHandle): number {
    return weigh(handle.snapshot);
  }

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

  commit(changed: EntityHandle[], wantEdits: boolean): Edits {
    const values: DraftEdits["values"] = [];
    changed.length = 0;
    for (const handle of this.takenHandles) {
      if (!(handle.flags & PRESENT)) continue;
      const draft = handle.home as AnyEntity;
      checkIdentity(handle, undraft(draft) as AnyEntity);
      const next = frozenCopy(draft, handle.snapshot, handle.id, DRAFT_STATE);
      if (next === handle.snapshot) continue;
      values.push([handle, next]);
      changed.push(handle);
    }
    this.#close();
    return swapIn(values, wantEdits);
  }

  rollback(): void {
    this.#close();
  }

  revert(edits: Edits): Edits {
    const { values } = edits as DraftEdits;
    // An entity may gain or lose a field, which queries must notice.
    for (const [handle] of values) handle.table.version++;
    return swapIn(values, false);
  }

  refresh(): void {}

  #handOut(handle: EntityHandle, draft: AnyEntity): void {
    handle.home = draft;
    this.takenHandles.push(handle);
  }

  #close(): void {
    this.#scope?.close();
    this.#scope = undefined;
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
function swapIn(values: DraftEdits["values"], isWeighed: boolean): DraftEdits {
  let bytes = 0;
  const replaced = values.map(([handle, next]): [EntityHandle, AnyEntity] => {
    const previous = handle.snapshot!;
    if (isWeighed) bytes += BYTES_PER_EDIT + weigh(previous, next);
    handle.snapshot = next;
    return [handle, previous];
  });
  return { bytes, values: replaced, handles: () => replaced.map(([handle]) => handle) };
}
