import { readerOf, type AnyEntity } from "../../store/index.ts";

/** The entity as it is now, to read and not to keep. It does not count as touched. */
export function currentEntity(api: object, id: string): AnyEntity | undefined {
  const reader = readerOf(api);
  const ref = reader.find(id);
  return ref && reader.current(ref);
}
