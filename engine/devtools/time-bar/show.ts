import { belongsToPage } from "../../browser/input/keyboard.ts";
import { createSaveSlot } from "../../browser/save-slot.ts";
import { messageOf } from "../../data/describe.ts";
import { record, type Recorder } from "../../history/record.ts";
import { startPlayback, type Playback } from "../../history/replay.ts";
import type { Timeline } from "../../history/timeline.ts";
import { clamp } from "../../math/scalar.ts";
import { createStore } from "../../store/index.ts";
import { mount } from "../../web/mount.ts";
import { openInspector } from "../inspector/open.ts";
import type { Inspected, Panel } from "../panel.ts";
import type { TimeBarOptions } from "./options.ts";
import { barView, type Bar, type Command } from "./view.ts";

interface BarApp {
  entities: { bar: Bar };
  events: { change: Partial<Bar> };
  ids: { bar: "bar" };
}

/** How many times as fast as play a held key rewinds. */
const REWIND_SPEED = 2;

export function showTimeBar(
  game: Inspected<unknown>,
  timeline: Timeline,
  options: TimeBarOptions,
  element: HTMLElement,
  signal: AbortSignal,
): void {
  const { store, loop } = game;
  const { version, migrations, rewindKey } = options;
  const slot = createSaveSlot(store, `escapement:${location.pathname}`, { version, migrations });
  let recorder: Recorder | undefined;
  let recording: string | undefined;
  let playback: Playback | undefined;
  let inspector: Panel | undefined;
  let rewind: { tick: number; since: number; wasPaused: boolean } | undefined;

  const readings = (): Omit<Bar, "message"> => ({
    isPaused: loop.paused,
    tick: store.tick,
    first: timeline.first,
    last: timeline.last,
    isRecording: recorder !== undefined,
    hasRecording: recording !== undefined,
  });
  const own = createStore<BarApp>({
    types: { bar: { change: (bar, change) => Object.assign(bar, change) } },
    entities: { bar: { type: "bar", ...readings(), message: "" } },
  });

  function seek(tick: number): void {
    // In this order, so that a game which may not seek, as in a room, plays on.
    timeline.seek(clamp(Math.round(tick), timeline.first, timeline.last));
    loop.pause();
  }

  /** Each may return a message to show. */
  const commands: Record<Command, (argument: never) => unknown> = {
    toggle() {
      if (loop.paused) loop.resume();
      else loop.pause();
    },
    step() {
      if (store.tick < timeline.last) seek(store.tick + 1);
      else loop.step();
    },
    seek,
    record() {
      const running = recorder;
      recorder = running ? undefined : record(store);
      recording = running?.stop();
      return running?.ended;
    },
    download() {
      const href = URL.createObjectURL(new Blob([recording!], { type: "application/json" }));
      Object.assign(document.createElement("a"), { href, download: "recording.json" }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
    async open(file: File) {
      playback = startPlayback(store, await file.arrayBuffer());
      loop.resume();
      return `Playing ${file.name}. The game is yours again when it ends.`;
    },
    save() {
      slot.save();
      return "Saved in this browser.";
    },
    load: () => (slot.load() ? "Loaded." : "There is no save yet."),
    inspect() {
      inspector?.destroy();
      inspector = openInspector(game);
      return inspector.ready;
    },
  };

  async function send(command: Command, argument?: unknown): Promise<void> {
    let message: unknown;
    try {
      message = await commands[command](argument as never);
    } catch (error) {
      message = messageOf(error);
    }
    own.notify("change", { ...readings(), message: typeof message === "string" ? message : "" });
  }

  function stopRewinding(): void {
    if (rewind && !rewind.wasPaused) loop.resume();
    rewind = undefined;
  }

  function onKeyUp({ code }: KeyboardEvent): void {
    if (code === rewindKey) stopRewinding();
  }

  addEventListener(
    "keydown",
    (event) => {
      if (event.code !== rewindKey || event.ctrlKey || event.metaKey || belongsToPage(event)) {
        return;
      }
      rewind ??= { tick: store.tick, since: performance.now(), wasPaused: loop.paused };
    },
    { signal },
  );
  addEventListener("keyup", onKeyUp, { signal });
  addEventListener("blur", stopRewinding, { signal });

  let handle = requestAnimationFrame(function frame() {
    handle = requestAnimationFrame(frame);
    if (rewind) {
      void send(
        "seek",
        rewind.tick - (REWIND_SPEED * (performance.now() - rewind.since)) / 1000 / loop.dt,
      );
    }
    if (recorder?.ended) void send("record");
    own.notify("change", readings());
  });

  const unmount = mount(
    own,
    (api) => barView(api.getEntity("bar"), (...order) => void send(...order)),
    element,
  );
  signal.addEventListener("abort", () => {
    cancelAnimationFrame(handle);
    unmount();
    inspector?.destroy();
    playback?.stop();
    if (recorder) void send("record");
  });
}
