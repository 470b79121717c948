import type { AnyEntity, Commit, EntityRef, StateReader } from "../../store/index.ts";
import type { Change, EntityEdit, Resident } from "./change.ts";
import { Differ } from "./diff.ts";
import type { Lineage } from "./lineage.ts";
import { revert } from "./revert.ts";
import { Branch } from "./tree.ts";

/** The tree of a whole store. Following a commit costs what the commit changed. */
export class Mirror {
  readonly #reader: StateReader;
  readonly #residents = new Map<string, Resident>();
  #ranks = 0;

  constructor(reader: StateReader) {
    this.#reader = reader;
    for (const ref of reader.refs()) this.#admit(ref.id, new Branch(reader.snapshot(ref)));
  }

  follow(commit: Commit, lineages: ReadonlyMap<EntityRef, Lineage>, isIgnored: boolean): Change {
    const differ = new Differ(isIgnored);
    const entities: EntityEdit[] = [];
    const written = new Set(commit.changed);
    for (const ref of commit.added) {
      // After a morph the entity is the same, in another place.
      const from = this.#residents.get(ref.id);
      const to = this.#admit(ref.id, from?.branch ?? new Branch(this.#reader.snapshot(ref)));
      entities.push({ id: ref.id, from, to });
      written.add(ref);
    }
    for (const { id } of commit.removed) {
      if (this.#reader.find(id)) continue;
      entities.push({ id, from: this.#residents.get(id), to: undefined });
      this.#residents.delete(id);
    }
    for (const ref of written) {
      const { branch } = this.#residents.get(ref.id)!;
      differ.follow(branch, this.#reader.snapshot(ref), lineages.get(ref));
    }
    return { ...differ.finish(), entities };
  }

  /** Changes the tree alone. The store must then be given `entities()`, and `bind` must follow. */
  revert(change: Change): Change {
    return revert(change, this.#residents);
  }

  entities(): AnyEntity[] {
    const inOrder = [...this.#residents.values()].sort((a, b) => a.rank - b.rank);
    return inOrder.map(({ branch }) => branch.build() as AnyEntity);
  }

  bind(): void {
    for (const ref of this.#reader.refs()) {
      this.#residents.get(ref.id)!.branch.bind(this.#reader.snapshot(ref));
    }
  }

  #admit(id: string, branch: Branch): Resident {
    const resident = { branch, rank: this.#ranks++ };
    this.#residents.set(id, resident);
    return resident;
  }
}
