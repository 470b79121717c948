import { checkOptions, checkPositive, choices, invalid } from "../../data/describe.ts";
import { loadSound, type Sound } from "./load.ts";
import { SourceVoice, checkAmount, type Voice } from "./voice.ts";

/** The second argument of `play`. */
export interface PlayOptions {
  /** The default is 1. */
  volume?: number;
  /** The playback rate. The default is 1. */
  speed?: number;
  loop?: boolean;
  /** From −1, which is left, to 1. */
  pan?: number;
}

/** A game's sounds. Call it from effects, so that a failed or replayed tick stays silent. */
export interface GameAudio<Name extends string = string> {
  /** Settles when the sounds have loaded, or `destroy` has stopped that. A missing file is named in the error. */
  readonly ready: Promise<void>;
  /** From 0 to 1. It multiplies the next two. */
  volume: number;
  musicVolume: number;
  effectsVolume: number;
  muted: boolean;
  /** Plays a sound. While the browser allows no audio it is dropped, not saved up. */
  play(this: void, name: Name, options?: PlayOptions): Voice;
  /** Loops a sound in place of any other music, as soon as it can, and cross-fades for `fade` seconds. With no name the music stops. */
  music(this: void, name?: Name, options?: { fade?: number }): void;
  destroy(this: void): void;
}

/** More copies of one sound at once would only be louder. */
const MAX_VOICES = 6;
/** The events that the HTML standard counts as a user's activation. */
const GESTURES = ["keydown", "mousedown", "pointerup", "touchend"];
const VOLUMES = ["volume", "musicVolume", "effectsVolume"] as const;

type Buses = Record<(typeof VOLUMES)[number], GainNode>;

/** Loads sounds, and plays them through Web Audio from the first gesture on. A hidden tab is silent, unless it `playsWhenHidden`. */
export function createAudio<Name extends string>(
  sounds: Readonly<Record<Name, Sound>>,
  options: { playsWhenHidden?: boolean } = {},
): GameAudio<Name> {
  checkOptions("createAudio", options, ["playsWhenHidden"]);
  const buffers = new Map<string, AudioBuffer>();
  const voices = new Map<string, number>();
  const listening = new AbortController();
  const { signal } = listening;
  const volumes = { volume: 1, musicVolume: 1, effectsVolume: 1 };
  let context: AudioContext | undefined;
  let buses: Buses | undefined;
  let muted = false;
  let music: { name: string; fade: number; voice?: Voice } | undefined;

  /** Browsers suspend audio at first, and again for a phone call or a locked screen. */
  function unlock(): void {
    if (!context) {
      context = new AudioContext();
      buses = {
        volume: new GainNode(context),
        musicVolume: new GainNode(context),
        effectsVolume: new GainNode(context),
      };
      buses.volume.connect(context.destination);
      buses.musicVolume.connect(buses.volume);
      buses.effectsVolume.connect(buses.volume);
      context.addEventListener("statechange", followVisibility, { signal });
      refresh();
    }
    followVisibility();
  }

  /** A call stays pending, or fails, for as long as the browser objects. The next gesture tries again. */
  function followVisibility(): void {
    if (!context) return;
    const isRunning = context.state === "running";
    if (!isRunning && !document.hidden) context.resume().catch(() => {});
    if (isRunning && document.hidden && !options.playsWhenHidden) context.suspend().catch(() => {});
  }

  function refresh(): void {
    if (!buses) return;
    for (const name of VOLUMES) buses[name].gain.value = muted ? 0 : volumes[name];
    if (!music || music.voice || !buffers.has(music.name)) return;
    music.voice = start(music.name, buses.musicVolume, { loop: true }, music.fade > 0 ? 0 : 1);
    music.voice.fade(1, music.fade);
  }

  function start(
    name: string,
    bus: GainNode,
    settings: AudioBufferSourceOptions,
    gain: number,
  ): Voice {
    const source = new AudioBufferSourceNode(bus.context, {
      ...settings,
      buffer: buffers.get(name),
    });
    voices.set(name, (voices.get(name) ?? 0) + 1);
    source.addEventListener("ended", () => voices.set(name, voices.get(name)! - 1));
    return new SourceVoice(source, bus, gain);
  }

  function checkName(name: string): void {
    if (!Object.hasOwn(sounds, name)) {
      throw invalid(`A sound must be one of ${choices(Object.keys(sounds))}`, name);
    }
  }

  function play(name: Name, settings: PlayOptions = {}): Voice {
    checkName(name);
    checkOptions("play", settings, ["volume", "speed", "loop", "pan"]);
    const { volume = 1, speed = 1, loop = false, pan } = settings;
    // At speed 0 a sound never ends, and would keep its voice for good.
    checkPositive("A sound's speed", speed);
    checkAmount("A sound's volume", volume);
    const canPlay =
      context?.state === "running" && buffers.has(name) && (voices.get(name) ?? 0) < MAX_VOICES;
    const voice = canPlay
      ? start(name, buses!.effectsVolume, { playbackRate: speed, loop }, volume)
      : new SourceVoice();
    if (pan !== undefined) voice.pan = pan;
    return voice;
  }

  function playMusic(name?: Name, settings: { fade?: number } = {}): void {
    if (name !== undefined) checkName(name);
    // Its options are not checked by name: a game may pass this to `store.on`, whose second argument is the `api`.
    const { fade = 0 } = settings;
    checkAmount("A fade", fade);
    if (name === music?.name) return;
    music?.voice?.stop(fade);
    music = name === undefined ? undefined : { name, fade };
    refresh();
  }

  for (const type of GESTURES) addEventListener(type, unlock, { signal, capture: true });
  document.addEventListener("visibilitychange", followVisibility, { signal });
  // A gesture that came before, such as the click that started the game, counts too.
  if (navigator.userActivation?.hasBeenActive) unlock();
  const loads = Object.entries<Sound>(sounds).map(async ([name, sound]) => {
    const buffer = await loadSound(name, sound, signal);
    if (buffer) buffers.set(name, buffer);
    refresh();
  });

  const audio = {
    ready: Promise.all(loads).then(() => {}),
    get muted() {
      return muted;
    },
    set muted(value) {
      muted = value;
      refresh();
    },
    play,
    music: playMusic,
    destroy() {
      listening.abort();
      void context?.close();
      context = buses = undefined;
    },
  };
  for (const name of VOLUMES) {
    const set = (value: number): void => {
      if (!(value >= 0 && value <= 1)) throw invalid(`${name} must be from 0 to 1`, value);
      volumes[name] = value;
      refresh();
    };
    Object.defineProperty(audio, name, { get: () => volumes[name], set, enumerable: true });
  }
  return audio as GameAudio<Name>;
}
