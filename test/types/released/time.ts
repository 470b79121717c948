import {
  checkDeterminism,
  createLoop,
  createManualClock,
  createPipeline,
  createTimeline,
  createUndo,
  load,
  optimistic,
  record,
  replay,
  save,
  startPlayback,
  type Clock,
  type DeterminismOptions,
  type Emit,
  type FileContent,
  type Loop,
  type LoopOptions,
  type ManualClock,
  type Pipeline,
  type PipelineEvent,
  type PipelineMiddleware,
  type PipelineOptions,
  type Playback,
  type Recorder,
  type SaveOptions,
  type State,
  type Store,
  type Timeline,
  type TimelineOptions,
  type Undo,
  type UndoOptions,
} from "escapement";
import {
  gives,
  holds,
  number,
  some,
  string,
  takes,
  type Event,
  type Filter,
  type Pong,
  type Saving,
} from "./pin.ts";

const store = some<Store<Pong>>();
const file = some<FileContent>();
takes<FileContent, string | ArrayBuffer | Uint8Array>();

takes<
  DeterminismOptions<Pong>,
  { ticks: number; dt?: number; input?: (store: Store<Pong>) => void }
>();
checkDeterminism(store, some<DeterminismOptions<Pong>>());

gives<Recorder>(record(store));
gives<string>(some<Recorder>().stop());
replay(store, file);
gives<Playback>(startPlayback(store, file));
gives<{ done: boolean; stop: () => void }>(some<Playback>());

takes<SaveOptions, Saving>();
gives<string>(save(store));
gives<string>(save(store, some<SaveOptions>()));
load(store, file);
load(store, file, some<SaveOptions>());

takes<TimelineOptions, { ticks?: number; maxBytes?: number }>();
gives<Timeline>(createTimeline(store));
gives<{ first: number; last: number; bytes: number; stop: () => void }>(
  createTimeline(store, some<TimelineOptions>()),
);
some<Timeline>().seek(number);

takes<UndoOptions, { limit?: number; ignore?: Filter }>();
gives<Undo>(createUndo(store));
gives<{
  canUndo: boolean;
  canRedo: boolean;
  undo: () => boolean;
  redo: () => boolean;
  group: () => () => void;
  stop: () => void;
}>(createUndo(store, some<UndoOptions>()));

gives<Promise<number>>(
  optimistic(store, some<Event | readonly Event[]>(), some<() => number | Promise<number>>()),
);

type Channels = { ui: { click: number; close: undefined } };
const emit = some<Emit<Channels>>();
gives<Promise<boolean>>(emit("ui", "close"));
gives<Promise<boolean>>(emit("ui", "click", number, { id: some<string | number>() }));
gives<{ channel: "ui"; type: "click" | "close"; payload: number | undefined; id: string | number }>(
  some<PipelineEvent<Channels>>(),
);
takes<
  PipelineMiddleware<Channels, Pong>,
  (state: State<Pong>, event: PipelineEvent<Channels>, emit: Emit<Channels>) => unknown
>();
takes<
  PipelineOptions<Channels, Pong>,
  { middleware?: readonly PipelineMiddleware<Channels, Pong>[]; maxQueue?: number; maxIds?: number }
>();
gives<Pipeline>(createPipeline(store));
gives<Promise<boolean>>(some<Pipeline>().emit(string, string));
gives<Emit<Channels>>(
  createPipeline<Channels, Pong>(store, some<PipelineOptions<Channels, Pong>>()).emit,
);

holds<Clock, { request: (frame: (now: number) => void) => () => void }>();
gives<ManualClock>(createManualClock());
gives<Clock>(some<ManualClock>());
some<ManualClock>().advance(number);

takes<
  LoopOptions,
  {
    rate?: number;
    maxCatchUp?: number;
    clock?: Clock;
    beforeTick?: () => void;
    onFrame?: (alpha: number) => void;
    onError?: (error: unknown) => void;
  }
>();
gives<Loop>(createLoop(store));
gives<{
  dt: number;
  alpha: number;
  paused: boolean;
  timeScale: number;
  pause: () => void;
  resume: () => void;
  step: () => void;
  stop: () => void;
}>(createLoop({ update: some<(dt: number) => unknown>() }, some<LoopOptions>()));
some<Loop>().timeScale = number;
