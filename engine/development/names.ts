import { findSlip } from "../data/mistakes/nearest.ts";
import { feedOf, nameOf, readerOf, servicesOf, type Store } from "../store/index.ts";

/** The handlers that the store and the kit call. Shorter names are a slip away from too many words. */
const HANDLERS = [
  "create",
  "destroy",
  "update",
  "morph",
  "render",
  "collisionEnter",
  "collisionExit",
  "animationEnd",
  "crushed",
];
const OTHER_EVENTS = ["add", "remove", "input", "scene", "goto"];
/** Words that are a slip away from one of the handlers. */
const WORDS = ["crate", "reader", "tender", "sender", "brushed", "crashed"];

const EVENTS_PER_COMMIT = 16;
const MAX_REMEMBERED = 500;

/** Warns of a handler or an event whose name is a slip away from a known one. */
export function watchNames(store: Store): void {
  const reader = readerOf(store);
  const services = servicesOf(store);
  const checked = new Set<string>();
  let areHandlersChecked = false;

  function ownerOf(name: string): string {
    const types = Object.entries(store.getTypes());
    const type = types.find(([, handlers]) => Object.hasOwn(handlers, name))?.[0];
    if (type === undefined) return "A system";
    const ref = reader.refs().find((each) => each.type === type);
    return `Type "${type}"${ref ? ` (entity "${ref.id}")` : ""}`;
  }

  function checkHandlers(): void {
    areHandlersChecked = true;
    for (const name of services.handledNames()) {
      if (isBuiltIn(name) || WORDS.includes(name)) continue;
      const bare = name.replace(/^on(?=[A-Z])/, "");
      const known =
        HANDLERS.find((each) => each.toLowerCase() === bare.toLowerCase()) ??
        findSlip(name, HANDLERS);
      if (known === undefined) continue;
      services.warn(`name ${name}`, () => {
        return `${ownerOf(name)} has a handler "${name}", which the engine never calls. Did you mean "${known}"?`;
      });
    }
  }

  /** Returns the type that the event is for, if it is for one. */
  function checkScope(type: string): string | undefined {
    const scope = type.slice(0, Math.max(0, type.lastIndexOf(":")));
    const hash = scope.indexOf("#");
    if (hash >= 0) return reader.find(scope.slice(hash + 1))?.type;
    if (scope === "" || store.getType(scope)) return scope || undefined;
    const known = isNew(`scope ${scope}`) && findSlip(scope, Object.keys(store.getTypes()));
    if (known) {
      services.warn(`scope ${scope}`, () => {
        return `The event "${type}" is for the type "${scope}", which has no definition. Did you mean "${known}"?`;
      });
    }
    return undefined;
  }

  function checkEvent(type: string): void {
    const name = nameOf(type);
    const target = checkScope(type);
    if (!isNew(target === undefined ? name : `${target}:${name}`)) return;
    const handlers = target === undefined ? undefined : (store.getType(target) ?? {});
    const effects = Array.from(services.effectNames(), nameOf);
    let known: string | undefined;
    if (handlers && !Object.hasOwn(handlers, name)) known = findSlip(name, Object.keys(handlers));
    if (!services.handles(name)) {
      const builtIn = isBuiltIn(name) ? [] : ["remove", "morph"];
      known ??= findSlip(name, [...services.handledNames(), ...effects, ...builtIn]);
    }
    if (known === undefined || effects.includes(name)) return;
    // If it is the handler that is wrong, that may have been said already.
    services.warn(`name ${isBuiltIn(name) ? known : name}`, () => {
      const other = services.handles(known) ? ` ${ownerOf(known)} handles that.` : "";
      return `The event "${type}" reaches no handler of its name. Did you mean "${known}"?${other}`;
    });
  }

  function isNew(key: string): boolean {
    if (checked.has(key) || checked.size >= MAX_REMEMBERED) return false;
    checked.add(key);
    return true;
  }

  feedOf(store).observe({
    redefine() {
      areHandlersChecked = false;
    },
    commit({ events }) {
      if (!areHandlersChecked) checkHandlers();
      // Of many events it looks at a few, and at others in the next commit.
      const stride = Math.ceil(events.length / EVENTS_PER_COMMIT);
      for (let i = reader.version % stride; i < events.length; i += stride) {
        checkEvent(events[i].type);
      }
    },
  });
}

function isBuiltIn(name: string): boolean {
  return HANDLERS.includes(name) || OTHER_EVENTS.includes(name);
}
