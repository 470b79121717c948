import type { Loop, Middleware, Store, Timeline } from "escapement";
import type { Game } from "escapement/browser";
import {
  addTimeBar,
  connectDevTools,
  createDevtools,
  openInspector,
  type DevToolsOptions,
  type Inspected,
  type Panel,
  type TimeBarOptions,
} from "escapement/devtools";
import { gives, some, takes, type Filter, type Point, type Pong, type Saving } from "./pin.ts";

takes<DevToolsOptions, { name?: string; skippedEvents?: Filter; maxAge?: number }>();
gives<() => void>(connectDevTools(some<Store>()));
gives<() => void>(connectDevTools(some<Store<Pong>>(), some<DevToolsOptions>()));
gives<Middleware>(createDevtools().middleware);
gives<Middleware<Pong>>(createDevtools(some<DevToolsOptions>()).middleware);

takes<
  Inspected<Pong>,
  {
    store: Store<Pong>;
    loop: Loop;
    canvas?: HTMLElement;
    entityAt?: (client: Point) => string | undefined;
  }
>();
takes<
  TimeBarOptions,
  Saving & { ticks?: number; maxBytes?: number; container?: HTMLElement; rewindKey?: string }
>();
gives<{ ready: Promise<void>; destroy: () => void }>(some<Panel>());
gives<Panel>(addTimeBar(some<Game<Pong>>()));
gives<Timeline>(addTimeBar(some<Inspected>(), some<TimeBarOptions>()).timeline);
gives<Panel>(openInspector(some<Game<Pong>>()));
gives<Panel>(openInspector(some<Inspected>(), {}));
gives<Panel>(openInspector(some<Inspected>(), { container: some<HTMLElement>() }));
