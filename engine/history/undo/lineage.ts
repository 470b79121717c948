import { undraft } from "../../data/draft-state.ts";
import { kindOf } from "../../data/kinds.ts";
import { entriesOf } from "./tree.ts";

/** Where a container that an update left behind came from. Values alone cannot tell that. */
export interface Lineage {
  /** The part of the last snapshot that it was, if it was one. */
  readonly origin: object | undefined;
  /** For the containers in it, by key or index. */
  readonly children: ReadonlyMap<unknown, Lineage>;
}

/** Traces a live entity before its commit. */
export function traceLineage(
  entity: object,
  originOf: (container: object) => object | undefined,
): Lineage {
  // The commit has yet to refuse a cycle, or a value that is nested too deeply.
  const traced = new Map<object, Lineage>();
  const waiting: [live: object, children: Map<unknown, Lineage>][] = [];

  function lineageOf(live: object): Lineage {
    if (!traced.has(live)) {
      const children = new Map<unknown, Lineage>();
      const origin = originOf(live);
      const content = undraft(live) as object;
      traced.set(live, { origin, children });
      if (content !== origin && canHoldContainers(content)) waiting.push([content, children]);
    }
    return traced.get(live)!;
  }

  const root = lineageOf(entity);
  for (const [live, children] of waiting) {
    for (const [key, item] of entriesOf(live)) {
      if (kindOf(item) !== "leaf") children.set(key, lineageOf(item as object));
    }
  }
  return root;
}

function canHoldContainers(value: object): boolean {
  const kind = kindOf(value);
  return kind === "object" || kind === "array" || kind === "map";
}
