import { noise, type Store } from "escapement";
import { createAudio, type GameAudio, type Sound } from "escapement/browser";
import type { Arena } from "./schema.ts";

const triangle = (cycles: number): number => 4 * Math.abs((cycles % 1) - 0.5) - 1;
const pitch = (semitones: number): number => 110 * 2 ** (semitones / 12);

/** A tone that glides between two frequencies as it dies away, with a share of hiss. */
function glide(duration: number, from: number, to: number, hiss: number, level: number): Sound {
  const wave = (time: number): number => {
    const tone = triangle(time * (from + ((to - from) * time) / (2 * duration)));
    return (tone * (1 - hiss) + noise(1, time * 3000) * hiss) * level * (1 - time / duration) ** 2;
  };
  return { duration, wave };
}

/** Plucks the notes in turn, `step` seconds apart. */
function pluck(notes: readonly number[], step: number, time: number): number {
  const since = time % step;
  const note = notes[Math.floor(time / step) % notes.length];
  return triangle(since * pitch(note)) * Math.min(1, since * 300) * (1 - since / step);
}

const CHORDS = [0, -4, 3, -2];
const LEAD = CHORDS.flatMap((root) =>
  [12, 19, 24, 19, 26, 24, 19, 24, 12, 19, 24, 31, 26, 24, 19, 14].map((n) => n + root),
);
const BASS = CHORDS.flatMap((root) => [0, 0, 12, 0, 0, 7, 0, 12].map((n) => n + root - 12));

const SOUNDS = {
  shot: glide(0.09, 900, 300, 0.1, 0.16),
  blast: glide(0.45, 160, 30, 0.7, 0.55),
  ouch: glide(0.6, 320, 40, 0.35, 0.7),
  pickup: { duration: 0.24, wave: (time) => 0.3 * pluck([27, 31, 34, 39], 0.06, time) },
  wave: { duration: 0.6, wave: (time) => 0.3 * pluck([12, 19, 24], 0.2, time) },
  theme: {
    duration: 8,
    wave: (time) => 0.06 * pluck(LEAD, 0.125, time) + 0.2 * pluck(BASS, 0.25, time),
  },
} satisfies Record<string, Sound>;

export function addSounds(store: Store<Arena>): GameAudio<keyof typeof SOUNDS> {
  const audio = createAudio(SOUNDS);
  store.on("fired", () => audio.play("shot"));
  store.on("killed", ({ points }) => audio.play("blast", { speed: 1.3 - points / 150 }));
  store.on("wounded", () => audio.play("ouch"));
  store.on("collected", () => audio.play("pickup"));
  store.on("wave", () => audio.play("wave"));
  store.watch("scene.name", ({ newValue }) =>
    audio.music(newValue === "level" ? "theme" : undefined),
  );
  return audio;
}
