import { checkOptions, checkPositive, choices, invalid, messageOf } from "../data/describe.ts";

/** A file's URL, or `duration` seconds of a wave: a function from seconds to a level from −1 to 1. */
export type Sound = string | { duration: number; wave: (time: number) => number };

/** A game's sounds. Call it from effects, so that a failed or replayed tick stays silent. */
export interface GameAudio<Name extends string = string> {
  /** Settles when the sounds have loaded, or `destroy` has stopped that. A missing file is named in the error. */
  readonly ready: Promise<void>;
  /** From 0 to 1. */
  volume: number;
  muted: boolean;
  /** Plays a sound once. While the browser allows no audio it is dropped, not saved up. */
  play(this: void, name: Name, options?: { volume?: number; speed?: number }): void;
  /** Loops a sound in place of any other music, as soon as it can. With no name the music stops. */
  music(this: void, name?: Name): void;
  destroy(this: void): void;
}

const SAMPLE_RATE = 44_100;
/** More copies of one sound at once would only be louder. */
const MAX_VOICES = 6;
/** The events that the HTML standard counts as a user's activation. */
const GESTURES = ["keydown", "mousedown", "pointerup", "touchend"];

/** Loads sounds, and plays them through Web Audio from the first gesture on. */
export function createAudio<Name extends string>(
  sounds: Readonly<Record<Name, Sound>>,
): GameAudio<Name> {
  const buffers = new Map<string, AudioBuffer>();
  const voices = new Map<string, number>();
  const listening = new AbortController();
  let output: GainNode | undefined;
  let [volume, muted] = [1, false];
  let music: { name: string; source?: AudioBufferSourceNode } | undefined;

  /** Browsers suspend audio at first, and again for a phone call or a locked screen. */
  function unlock(): void {
    if (!output) {
      const context = new AudioContext();
      output = new GainNode(context);
      output.connect(context.destination);
      context.addEventListener("statechange", resume, { signal: listening.signal });
      refresh();
    }
    resume();
  }

  function resume(): void {
    const context = output?.context as AudioContext | undefined;
    // It stays pending, or fails, for as long as the browser objects. The next gesture tries again.
    if (context && context.state !== "running" && !document.hidden) {
      context.resume().catch(() => {});
    }
  }

  function refresh(): void {
    if (!output) return;
    output.gain.value = muted ? 0 : volume;
    if (music && !music.source) music.source = start(music.name, { loop: true }, 1);
  }

  function start(name: string, options: AudioBufferSourceOptions, gain: number) {
    const buffer = buffers.get(name);
    if (!output || !buffer) return undefined;
    const source = new AudioBufferSourceNode(output.context, { ...options, buffer });
    const level = new GainNode(output.context, { gain });
    source.connect(level).connect(output);
    voices.set(name, (voices.get(name) ?? 0) + 1);
    source.addEventListener("ended", () => {
      voices.set(name, voices.get(name)! - 1);
      level.disconnect();
    });
    source.start();
    return source;
  }

  function checkName(name: string): void {
    if (!Object.hasOwn(sounds, name)) {
      throw invalid(`A sound must be one of ${choices(Object.keys(sounds))}`, name);
    }
  }

  for (const type of GESTURES) {
    addEventListener(type, unlock, { signal: listening.signal, capture: true });
  }
  document.addEventListener("visibilitychange", resume, { signal: listening.signal });
  // A gesture that came before, such as the click that started the game, counts too.
  if (navigator.userActivation?.hasBeenActive) unlock();
  const loads = Object.entries<Sound>(sounds).map(async ([name, sound]) => {
    const buffer = await load(name, sound, listening.signal);
    if (buffer) buffers.set(name, buffer);
    refresh();
  });

  return {
    ready: Promise.all(loads).then(() => {}),
    get volume() {
      return volume;
    },
    set volume(value) {
      if (!(value >= 0 && value <= 1)) throw invalid("volume must be from 0 to 1", value);
      volume = value;
      refresh();
    },
    get muted() {
      return muted;
    },
    set muted(value) {
      muted = value;
      refresh();
    },
    play(name, options = {}) {
      checkName(name);
      checkOptions("play", options, ["volume", "speed"]);
      const { volume: gain = 1, speed = 1 } = options;
      // At speed 0 a sound never ends, and would keep its voice for good.
      checkPositive("A sound's speed", speed);
      if (!(Number.isFinite(gain) && gain >= 0)) {
        throw invalid("A sound's volume must be a finite number, 0 or more", gain);
      }
      if (output?.context.state !== "running" || (voices.get(name) ?? 0) >= MAX_VOICES) return;
      start(name, { playbackRate: speed }, gain);
    },
    music(name) {
      if (name !== undefined) checkName(name);
      if (name === music?.name) return;
      music?.source?.stop();
      music = name === undefined ? undefined : { name };
      refresh();
    },
    destroy() {
      listening.abort();
      void (output?.context as AudioContext | undefined)?.close();
      output = undefined;
    },
  };
}

/** Gives nothing if the download is called off. */
async function load(
  name: string,
  sound: Sound,
  signal: AbortSignal,
): Promise<AudioBuffer | undefined> {
  if (typeof sound !== "string") {
    checkPositive(`The duration of sound "${name}"`, sound?.duration);
    const buffer = new AudioBuffer({
      length: Math.ceil(sound.duration * SAMPLE_RATE),
      sampleRate: SAMPLE_RATE,
    });
    const samples = buffer.getChannelData(0);
    for (let i = 0; i < samples.length; i++) samples[i] = sound.wave(i / SAMPLE_RATE);
    return buffer;
  }
  try {
    const response = await fetch(sound, { signal });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    // An offline context decodes without a gesture.
    return await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(
      await response.arrayBuffer(),
    );
  } catch (cause) {
    if (signal.aborted) return undefined;
    throw new Error(`Cannot load sound "${name}" from "${sound}". ${messageOf(cause)}`, { cause });
  }
}
