import { invalid } from "../../data/describe.ts";

/** One playing sound. Times are in seconds. For a sound that was dropped or has ended, its methods do nothing. */
export interface Voice {
  readonly isPlaying: boolean;
  /** While this is true, the sound starts again at its end. */
  loop: boolean;
  /** From −1, which is left, to 1. */
  pan: number;
  fade(volume: number, seconds: number): void;
  /** With `seconds`, it fades out first. */
  stop(seconds?: number): void;
}

export function checkAmount(what: string, value: number): void {
  if (!(Number.isFinite(value) && value >= 0)) {
    throw invalid(`${what} must be a finite number, 0 or more`, value);
  }
}

export class SourceVoice implements Voice {
  isPlaying: boolean;
  readonly #source: AudioBufferSourceNode | undefined;
  readonly #level: GainNode | undefined;
  readonly #output: AudioNode | undefined;
  /** It is made only when it is needed, since it makes a sound of one channel quieter. */
  #panner: StereoPannerNode | undefined;
  #pan = 0;
  #isStopping = false;

  /** Without a source, it is a sound that was dropped. */
  constructor(source?: AudioBufferSourceNode, output?: AudioNode, gain = 1) {
    this.isPlaying = source !== undefined;
    if (!source || !output) return;
    this.#source = source;
    this.#output = output;
    this.#level = new GainNode(output.context, { gain });
    source.connect(this.#level).connect(output);
    source.addEventListener("ended", () => {
      this.isPlaying = false;
      (this.#panner ?? this.#level)!.disconnect();
    });
    source.start();
  }

  get loop(): boolean {
    return this.#source?.loop ?? false;
  }

  set loop(value: boolean) {
    if (this.#source) this.#source.loop = value;
  }

  get pan(): number {
    return this.#pan;
  }

  set pan(value: number) {
    if (!(value >= -1 && value <= 1)) throw invalid("pan must be from -1 to 1", value);
    this.#pan = value;
    if (!this.isPlaying) return;
    if (!this.#panner) {
      this.#panner = new StereoPannerNode(this.#output!.context);
      this.#level!.disconnect();
      this.#level!.connect(this.#panner).connect(this.#output!);
    }
    this.#panner.pan.value = value;
  }

  fade(volume: number, seconds: number): void {
    checkAmount("A sound's volume", volume);
    checkAmount("A fade", seconds);
    if (!this.isPlaying || this.#isStopping) return;
    const { gain, context } = this.#level!;
    const { value } = gain;
    gain.cancelScheduledValues(context.currentTime).setValueAtTime(value, context.currentTime);
    gain.linearRampToValueAtTime(volume, context.currentTime + seconds);
  }

  stop(seconds = 0): void {
    this.fade(0, seconds);
    this.#isStopping = true;
    if (this.isPlaying) this.#source!.stop(this.#source!.context.currentTime + seconds);
  }
}
