import { copyAt } from "../../../data/copy.ts";
import type { AnyEntity, Slot } from "../../table.ts";
import { build } from "./image.ts";
import type { Shape } from "./shape.ts";
import type { Sheet } from "./sheet.ts";

/** Packs shadows end to end, in a third of the memory that their snapshots would take. */
export function keepShadows(slots: readonly Slot[]): () => AnyEntity[] {
  const runs: { shape: Shape; count: number }[] = [];
  const numbers: number[] = [];
  const leaves: unknown[] = [];
  for (const slot of slots) {
    const image = (slot.home as Sheet).image(slot.row);
    if (runs.at(-1)?.shape !== image.shape) runs.push({ shape: image.shape, count: 0 });
    runs.at(-1)!.count++;
    for (const number of image.numbers) numbers.push(number);
    for (const leaf of image.leaves) leaves.push(copyAt(leaf, 0));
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
