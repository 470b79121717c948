import { messageOf } from "../../data/describe.ts";
import { EDIT, feedOf, readerOf } from "../../store/index.ts";
import { childAt } from "../../data/path.ts";
import { mount } from "../../web/mount.ts";
import { includesText } from "../../web/widget.ts";
import type { Inspected } from "../panel.ts";
import { createInspectorStore, type InspectorState } from "./app.ts";
import { drawColliders } from "./colliders.ts";
import { fieldsOf, parseField } from "./fields.ts";

const REFRESH_MS = 200;
const LOG_LENGTH = 12;

/** Everything that it hooks into the game is unhooked when `signal` aborts. */
export function showInspector(
  game: Inspected<unknown>,
  element: HTMLElement,
  signal: AbortSignal,
  close: () => void,
): void {
  const { store, loop, canvas, entityAt, toWorld } = game;
  const reader = readerOf(store);
  const feed = feedOf(store);
  const own = createInspectorStore(Boolean(canvas && entityAt), Boolean(canvas && toWorld));
  const panel = (): InspectorState => own.getEntity("panel") as InspectorState;
  const times = new Map<string | number, number>();
  let log: string[] = [];
  let [updates, lastLap] = [0, 0];
  /** What the list of entities was made from. */
  let listed = "";

  function refresh(): void {
    const { search, chosen } = panel();
    const source = `${reader.membershipVersion} ${search}`;
    if (listed !== source) {
      listed = source;
      const all = reader.refs().map(({ id, type }) => [id, type]);
      own.notify(
        "itemsChange",
        all.filter((names) => names.some((name) => includesText(name, search))),
      );
    }
    const ref = reader.find(chosen);
    own.notify("change", { log, fields: ref ? fieldsOf(reader.read(ref)) : [] });
  }

  function showTimes(): void {
    if (updates === 0) return;
    const rows = Array.from(times, ([owner, total]) => ({
      id: typeof owner === "number" ? `system ${owner}` : owner,
      time: Number((total / updates).toFixed(3)),
    }));
    own.notify("dataChange", rows);
    times.clear();
    updates = 0;
  }

  own.on("edit", ({ path, text }: { path: string[]; text: string }) => {
    const id = panel().chosen;
    try {
      const value = parseField(text, path.reduce(childAt, store.getEntity(id) as unknown));
      store.dispatch({ type: EDIT, payload: { id, path, value } });
      if (loop.paused) store.update();
      own.notify("change", { message: "" });
    } catch (error) {
      own.notify("change", { message: messageOf(error) });
    }
  });
  let stopDrawing: (() => void) | undefined;
  own.watch("panel.isDrawing", ({ newValue }) => {
    stopDrawing?.();
    stopDrawing = newValue ? drawColliders(store, canvas!, toWorld!) : undefined;
  });
  own.on("dismiss", close);
  own.watch("panel.search", refresh);
  own.watch("panel.chosen", refresh);

  // On the window and capturing, so that the game does not take the click as input.
  addEventListener(
    "pointerdown",
    (event) => {
      if (!panel().isPicking || event.target !== canvas) return;
      event.stopPropagation();
      own.notify("change", {
        isPicking: false,
        chosen: entityAt!({ x: event.clientX, y: event.clientY }) ?? "",
      });
    },
    { signal, capture: true },
  );

  const stopProfiling = feed.profile((owner) => {
    const now = performance.now();
    if (owner !== undefined) times.set(owner, (times.get(owner) ?? 0) + now - lastLap);
    lastLap = now;
  });
  const stopObserving = feed.observe({
    commit({ events }) {
      updates++;
      const latest = events.slice(-LOG_LENGTH).filter(({ type }) => type !== "update");
      log = [...latest.map(({ type }) => `${store.tick}  ${type}`).reverse(), ...log].slice(
        0,
        LOG_LENGTH,
      );
    },
  });
  const timers = [setInterval(refresh, REFRESH_MS), setInterval(showTimes, 5 * REFRESH_MS)];
  const unmount = mount(own, (api) => api.render("panel"), element);
  refresh();
  element.querySelector("input")?.focus();

  signal.addEventListener("abort", () => {
    stopDrawing?.();
    stopProfiling();
    stopObserving();
    timers.forEach(clearInterval);
    unmount();
  });
}
