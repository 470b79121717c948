import type { Fields } from "../../../data/kinds.ts";
import { STALE, type AnyEntity, type EntityHandle, type Table } from "../../state/table.ts";
import { containersOf } from "./bulk.ts";
import type { Journal } from "./journal.ts";
import { build, type PackedEntity } from "./packed-entity.ts";
import type { Part, Shape } from "./shape.ts";

/** Code for one archetype. Each property access in it meets one hidden class, which makes it fast. */
export interface Compiled {
  /** Commits the rows in which only numbers changed, and adds the rest to `journal.misses`. */
  scan(archetype: Archetype, from: number, to: number, journal: Journal): void;
  build(archetype: Archetype, row: number, detached: boolean): AnyEntity;
}

/**
 * The live entities of one type and one shape, with their shadows: a row each, in dense
 * arrays. The order of the rows means nothing. A handle in an archetype has it as its `home`.
 */
export class Archetype {
  readonly shape: Shape;
  readonly set: { taken: boolean; readonly table: Table };
  handles: EntityHandle[] = [];
  entities: AnyEntity[] = [];
  numbers = new Float64Array(0);
  /** Stands in for each handle's `STALE` flag, so that a commit need not load the handles from memory. */
  stale = new Uint8Array(0);
  leaves: unknown[] = [];
  /** Each live entity's nested containers. One that is not listed here came from elsewhere. */
  owned: unknown[] = [];
  /** How many rows commits have looked at, while there is no generated code. */
  visits = 0;
  compiled: Compiled | undefined = undefined;

  constructor(shape: Shape, set: Archetype["set"]) {
    this.set = set;
    this.shape = shape;
  }

  /** A `live` entity that is passed in owns nothing yet: the commit copies what it holds. */
  insert(handle: EntityHandle, packed: PackedEntity, live?: AnyEntity): void {
    const { numbers, owned } = this.shape;
    const row = this.handles.length;
    this.handles.push(handle);
    if (row >= this.stale.length) this.#resize(row + 1 + (row >> 2));
    this.stale[row] = 0;
    for (let i = 0; i < numbers; i++) this.numbers[row * numbers + i] = packed.numbers[i];
    for (const leaf of packed.leaves) this.leaves.push(leaf);
    for (let i = 0; i < owned; i++) this.owned.push(undefined);
    handle.home = this;
    handle.row = row;
    if (live) this.entities.push(live);
    else this.rebuild(row, false);
  }

  /** Takes a row out by moving the last one into its place. */
  remove(row: number): PackedEntity {
    const { numbers, leaves, owned } = this.shape;
    const packed = this.packRow(row);
    const last = this.handles.length - 1;
    this.flagIfStale(row);
    this.stale[row] = this.stale[last];
    this.handles[last].row = row;
    for (let i = 0; i < numbers; i++) {
      this.numbers[row * numbers + i] = this.numbers[last * numbers + i];
    }
    moveLast(this.handles, row, 1);
    moveLast(this.entities, row, 1);
    moveLast(this.leaves, row, leaves);
    moveLast(this.owned, row, owned);
    if (this.stale.length > 4 * last + 64) this.#resize(2 * last);
    return packed;
  }

  /** Passes the row's mark on to its handle. */
  flagIfStale(row: number): void {
    if (this.stale[row]) this.handles[row].flags |= STALE;
    this.stale[row] = 0;
  }

  packRow(row: number): PackedEntity {
    const { shape } = this;
    const numbers = Array<number>(shape.numbers);
    for (let i = 0; i < shape.numbers; i++) numbers[i] = this.numbers[row * shape.numbers + i];
    const leaves = this.leaves.slice(row * shape.leaves, (row + 1) * shape.leaves);
    return { shape, numbers, leaves };
  }

  /** The committed value. Unless it is `detached`, it shares typed arrays and bulk with the shadow. */
  read(row: number, detached: boolean): AnyEntity {
    const { root, numbers, leaves } = this.shape;
    if (this.compiled) return this.compiled.build(this, row, detached);
    return build(
      root,
      this.numbers,
      row * numbers,
      this.leaves,
      row * leaves,
      detached,
    ) as AnyEntity;
  }

  /** Replaces the live entity with a new one, made from the shadow. */
  rebuild(row: number, maySeal = true): void {
    const live = this.read(row, true);
    if (maySeal) this.set.table.sealing?.seal(live);
    this.entities[row] = live;
    if (!this.shape.flat) this.own(this.shape.root, live, row);
    this.set.table.version++;
  }

  /** Writes the shadow's numbers into the live value at `part`. */
  writeNumbers({ keys, children }: Part, value: Fields, row: number): void {
    for (let i = 0; i < children.length; i++) {
      const part = children[i];
      if (part.kind === "number") value[keys[i]] = this.numbers[row * this.shape.numbers + part.at];
      else if (part.children.length > 0) this.writeNumbers(part, value[keys[i]] as Fields, row);
    }
  }

  /** Notes the containers under `part` as the row's own. */
  own(part: Part, value: unknown, row: number): void {
    const { owned, leaves } = this.shape;
    if (part.owned >= 0) {
      this.owned[row * owned + part.owned] =
        part.kind === "bulk" ? containersOf(value, this.leaves[row * leaves + part.at]) : value;
    }
    for (let i = 0; i < part.children.length; i++) {
      this.own(part.children[i], (value as Fields)[part.keys[i]], row);
    }
  }

  /** Gives back the room that the arrays took to grow into. */
  trim(): void {
    this.handles = this.handles.slice();
    this.entities = this.entities.slice();
    this.leaves = this.leaves.slice();
    this.owned = this.owned.slice();
    this.#resize(this.handles.length);
  }

  #resize(rows: number): void {
    const numbers = new Float64Array(rows * this.shape.numbers);
    numbers.set(this.numbers.subarray(0, numbers.length));
    this.numbers = numbers;
    const stale = new Uint8Array(rows);
    stale.set(this.stale.subarray(0, rows));
    this.stale = stale;
  }
}

function moveLast(cells: unknown[], row: number, width: number): void {
  for (let i = width - 1; i >= 0; i--) {
    const cell = cells.pop();
    if (row * width + i < cells.length) cells[row * width + i] = cell;
  }
}
