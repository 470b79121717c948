import type { Clock, Loop, SaveOptions, SpriteSheet, Store } from "escapement";
import {
  createAudio,
  createSaveSlot,
  graphics,
  group,
  particles,
  shape,
  sprite,
  startGame,
  text,
  type Asset,
  type Bindings,
  type FrameStats,
  type Game,
  type GameAudio,
  type GameOptions,
  type LayerOptions,
  type ParticleOptions,
  type SaveSlot,
  type ShapeLook,
  type Sound,
  type SpriteOptions,
  type TextOptions,
  type View,
  type ViewContext,
  type Views,
} from "escapement/browser";
import type {
  BLEND_MODES,
  ColorSource,
  Container,
  Graphics,
  ParticleContainer,
  Sprite,
  Text,
  TextStyleOptions,
  Texture,
} from "pixi.js";
import {
  boolean,
  gives,
  number,
  point,
  some,
  string,
  takes,
  type Point,
  type Pong,
  type SeenBall,
} from "./pin.ts";

type ByName<T> = Readonly<Record<string, T>>;
const store = some<Store<Pong>>();

takes<Asset, string | (() => Container)>();
takes<Bindings, ByName<string | readonly string[]>>();
takes<LayerOptions, { parallax?: number }>();
gives<
  Record<
    "ticks" | "simulationMs" | "viewsMs" | "drawingMs" | "made" | "updated" | "destroyed",
    number
  >
>(some<FrameStats>());
takes<
  GameOptions<Pong>,
  {
    views?: Views<Pong>;
    container?: HTMLElement;
    width?: number;
    height?: number;
    background?: ColorSource;
    antialias?: boolean;
    assets?: ByName<Asset>;
    layers?: ByName<LayerOptions>;
    camera?: string;
    input?: Bindings;
    players?: ByName<Bindings>;
    rate?: number;
    maxCatchUp?: number;
    clock?: Clock;
    onFrame?: (stats: Readonly<FrameStats>) => void;
    onError?: (error: unknown) => void;
  }
>();
gives<Game>(startGame(some<Store>()));
const game = startGame(store, some<GameOptions<Pong>>());
gives<Game<Pong>>(game);
gives<{
  store: Store<Pong>;
  loop: Loop;
  canvas: HTMLCanvasElement;
  ready: Promise<void>;
  redraw: () => void;
  destroy: () => void;
}>(game);
gives<Point>(game.toWorld(point));
gives<string | undefined>(game.entityAt(point));
game.setViews(some<Views<Pong>>());

gives<Texture>(some<ViewContext>().texture(string));
some<ViewContext>().asset(string);
interface OwnView {
  layer?: string | undefined;
  create: (ball: SeenBall, context: ViewContext) => Sprite;
  update?: (object: Sprite, ball: SeenBall, context: ViewContext) => void;
  between?: (object: Sprite, ball: SeenBall, lag: number) => void;
  destroy?: (object: Sprite) => void;
}
takes<View<SeenBall, Sprite>, OwnView>();
gives<OwnView>(some<View<SeenBall, Sprite>>());
takes<Views<Pong>, { ball?: View<SeenBall> }>();

type From<T> = T | ((ball: SeenBall) => T);
type Anchor = number | { x: number; y: number };
type Column = ArrayLike<number>;
takes<
  ShapeLook,
  {
    points?: readonly number[];
    width?: number;
    height?: number;
    corner?: number;
    radius?: number;
    fill?: number | string;
    stroke?: number | string;
    strokeWidth?: number;
  }
>();
takes<
  SpriteOptions,
  { layer?: string; anchor?: Anchor; blendMode?: BLEND_MODES; sheet?: SpriteSheet }
>();
takes<
  TextOptions,
  TextStyleOptions & { layer?: string; x?: number; y?: number; anchor?: Anchor }
>();
takes<ParticleOptions, { layer?: string; blendMode?: BLEND_MODES }>();
type Particles = { count: number; x: Column; y: Column } & Partial<
  Record<"vx" | "vy" | "rotation" | "scale" | "alpha" | "tint", Column>
>;
takes<ReturnType<Parameters<typeof particles>[1]>, Particles>();

gives<Views>({
  a: shape(),
  b: sprite(string),
  c: text((own) => own.a),
  d: group([]),
  e: graphics(() => {}),
  f: particles(string, (own) => own.rows),
});
gives<View<SeenBall, Graphics>>(shape(some<From<ShapeLook>>(), { layer: string }));
gives<View<SeenBall, Graphics>>(
  graphics(some<(pen: Graphics, ball: SeenBall) => unknown>(), { layer: string }),
);
gives<View<SeenBall, Sprite>>(sprite(some<From<string>>(), some<SpriteOptions>()));
gives<View<SeenBall, Text>>(text(some<From<string | number>>(), some<TextOptions>()));
gives<View<SeenBall>>(group<SeenBall>(some<readonly View<SeenBall>[]>(), { layer: string }));
gives<View<SeenBall, ParticleContainer>>(
  particles(string, some<(ball: SeenBall) => Particles>(), some<ParticleOptions>()),
);

takes<Sound, string | { duration: number; wave: (time: number) => number }>();
const audio = createAudio({ ping: some<Sound>() });
gives<GameAudio<"ping">>(audio);
gives<{ ready: Promise<void>; volume: number; muted: boolean; destroy: () => void }>(audio);
audio.volume = number;
audio.muted = boolean;
audio.play("ping");
audio.play("ping", {});
audio.play("ping", { volume: number, speed: number });
audio.music();
some<GameAudio>().music(string);

gives<SaveSlot>(createSaveSlot(store, string));
gives<{ save: () => void; load: () => boolean }>(
  createSaveSlot(store, string, some<SaveOptions>()),
);
