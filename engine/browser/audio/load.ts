import { checkPositive, invalid, messageOf } from "../../data/describe.ts";

/**
 * A file's URL, a list of URLs of which the first that plays is taken, or `duration` seconds of a wave: a
 * function from seconds to a level from −1 to 1.
 */
export type Sound = string | readonly string[] | Wave;

type Wave = { duration: number; wave: (time: number) => number };

const SAMPLE_RATE = 44_100;

/** Gives nothing if the download is called off. */
export async function loadSound(
  name: string,
  sound: Sound,
  signal: AbortSignal,
): Promise<AudioBuffer | undefined> {
  if (typeof sound !== "string" && !Array.isArray(sound)) return synthesise(name, sound as Wave);
  const urls = [sound].flat() as string[];
  if (urls.length === 0) throw invalid(`Sound "${name}" needs a URL`, sound);
  const failures: string[] = [];
  let cause: unknown;
  for (const url of urls) {
    try {
      const response = await fetch(url, { signal });
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      // An offline context decodes without a gesture.
      return await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(
        await response.arrayBuffer(),
      );
    } catch (error) {
      if (signal.aborted) return undefined;
      failures.push(`from "${url}". ${messageOf(error)}`);
      cause = error;
    }
  }
  throw new Error(`Cannot load sound "${name}" ${failures.join(" Nor ")}`, { cause });
}

function synthesise(name: string, sound: Wave): AudioBuffer {
  checkPositive(`The duration of sound "${name}"`, sound?.duration);
  const buffer = new AudioBuffer({
    length: Math.ceil(sound.duration * SAMPLE_RATE),
    sampleRate: SAMPLE_RATE,
  });
  const samples = buffer.getChannelData(0);
  for (let i = 0; i < samples.length; i++) samples[i] = sound.wave(i / SAMPLE_RATE);
  return buffer;
}
