import { copyAt } from "../../../data/copy.ts";
import type { AnyEntity, EntityHandle } from "../../state/table.ts";
import { build } from "./packed-entity.ts";
import type { Shape } from "./shape.ts";
import type { Archetype } from "./archetype.ts";

/** Packs shadows end to end, in a third of the memory that their snapshots would take. */
export function checkpointOf(handles: readonly EntityHandle[]): () => AnyEntity[] {
  const runs: { shape: Shape; count: number }[] = [];
  const numbers: number[] = [];
  const leaves: unknown[] = [];
  for (const handle of handles) {
    const packed = (handle.home as Archetype).packRow(handle.row);
    if (runs.at(-1)?.shape !== packed.shape) runs.push({ shape: packed.shape, count: 0 });
    runs.at(-1)!.count++;
    for (const number of packed.numbers) numbers.push(number);
    for (const leaf of packed.leaves) leaves.push(copyAt(leaf, 0));
  }
  return unpacker(runs, Float64Array.from(numbers), leaves.slice());
}

function unpacker(
  runs: { shape: Shape; count: number }[],
  numbers: Float64Array,
  leaves: unknown[],
): () => AnyEntity[] {
  return () => {
    const entities: AnyEntity[] = [];
    let [n, l] = [0, 0];
    for (const { shape, count } of runs) {
      for (let i = 0; i < count; i++, n += shape.numbers, l += shape.leaves) {
        entities.push(build(shape.root, numbers, n, leaves, l, false) as AnyEntity);
      }
    }
    return entities;
  };
}
