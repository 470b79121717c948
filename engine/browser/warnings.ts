import { findSlip, suggest } from "../data/mistakes/nearest.ts";
import { kitUseOf } from "../kit/running.ts";
import { feedOf, readerOf, servicesOf, type EntityRef, type Store } from "../store/index.ts";
import type { Bindings } from "./input/bindings.ts";
import type { View } from "./views/view.ts";

/** How many ticks a view waits for an entity, if its type has no definition. */
const PATIENCE = 600;
/** Of a commit that changes more entities, some are looked at, and others in the next. */
const MAX_CHECKED = 256;

/** Warns of the mistakes that leave a screen empty. Returns the function that stops it. */
export function watchGame(
  store: Store,
  viewsNow: () => ReadonlyMap<string, View>,
  players: Readonly<Record<string, Bindings>> | undefined,
): () => void {
  const reader = readerOf(store);
  const services = servicesOf(store);
  const seenTypes = new Set<string>();
  let checkedViews: unknown;
  let ticks = 0;

  const use = kitUseOf(store);
  const actions = Object.values(players ?? {}).flatMap((bindings) => Object.keys(bindings));
  use.bound = new Set([...(use.bound ?? []), ...actions]);

  function checkPosition(ref: EntityRef): void {
    const { x, y } = reader.peek(ref);
    if (!(Number.isNaN(x) || Number.isNaN(y)) || !viewsNow().has(ref.type)) return;
    services.warn(`NaN ${ref.type}`, () => {
      return `Entity "${ref.id}" has NaN as its ${Number.isNaN(x) ? "x" : "y"}, so it is not drawn. Look for a sum with a field that it lacks, or for 0 / 0.`;
    });
  }

  function checkViews(): void {
    const views = viewsNow();
    checkedViews = views;
    const types = new Set([...Object.keys(store.getTypes()), ...seenTypes]);
    const unseen = [...types].filter((type) => !views.has(type));
    for (const type of views.keys()) {
      if (types.has(type) || (ticks < PATIENCE && !findSlip(type, unseen))) continue;
      services.warn(`view ${type}`, () => {
        return `There is a view for "${type}", and no such type or entity. If one comes later, define the type as { ${type}: {} }.${suggest(type, unseen)}`;
      });
    }
  }

  function admit(refs: readonly EntityRef[]): void {
    for (const ref of refs) {
      seenTypes.add(ref.type);
      checkPosition(ref);
    }
  }

  admit(reader.refs());
  checkViews();
  return feedOf(store).observe({
    jump: () => admit(reader.refs()),
    commit({ added, changed, dt }) {
      admit(added);
      const stride = Math.ceil(changed.length / MAX_CHECKED);
      for (let i = ticks % stride; i < changed.length; i += stride) checkPosition(changed[i]);
      if (dt !== undefined) ticks++;
      if (ticks === PATIENCE || checkedViews !== viewsNow()) checkViews();
    },
  });
}
