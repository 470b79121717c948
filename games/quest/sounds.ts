import type { Sound } from "escapement/browser";

const TURN = 2 * Math.PI;
const pitchOf = (semitones: number): number => 220 * 2 ** (semitones / 12);

/** A struck note that dies away. */
function chime(time: number, semitones: number, decay: number): number {
  const phase = TURN * pitchOf(semitones) * time;
  return (
    (Math.sin(phase) + 0.25 * Math.sin(2 * phase)) *
    Math.exp(-decay * time) *
    Math.min(1, time * 200)
  );
}

/** Notes in semitones, one to a beat with `_` for a rest, over a bass note for each four. */
function tune(beat: number, melody: string, bass: readonly number[]): Sound {
  const notes = melody.split(" ").map(Number);
  function wave(time: number): number {
    const index = Math.floor(time / beat);
    const note = notes[index % notes.length];
    const high = Number.isNaN(note) ? 0 : chime(time % beat, note, 5 / beat);
    return (
      0.09 * high +
      0.08 * chime(time % (4 * beat), bass[(index >> 2) % bass.length] - 12, 1.2 / beat)
    );
  }
  return { duration: beat * notes.length, wave };
}

const run = (...notes: number[]): Sound => ({
  duration: 0.09 * notes.length,
  wave: (time) => 0.15 * chime(time % 0.09, notes[Math.floor(time / 0.09) % notes.length], 35),
});

export const sounds = {
  Village: tune(
    0.36,
    "7 _ 10 12 14 _ 12 7 5 _ 7 10 7 _ _ 2 3 _ 7 10 15 14 10 _ 9 5 2 5 7 _ _ _",
    [0, 3, -2, -5, -4, 3, -2, 0],
  ),
  Wood: tune(
    0.28,
    "2 _ 9 _ 8 9 _ 5 _ 4 _ 0 2 _ _ _ 2 _ 9 _ 12 11 _ 7 _ 9 5 _ 4 _ 1 _",
    [2, 2, 0, -3, 2, 7, 5, -3],
  ),
  Cave: tune(0.5, "12 _ _ 13 _ _ 7 _ _ 6 _ _ 15 _ 13 _ 12 _ _ 8 _ 1 _ _", [-5, -4, -6, -5, -7, -6]),
  flash: run(19, 26),
  hurt: run(-2, -7, -11),
  found: run(12, 17, 21, 26),
  lit: run(7, 14, 19),
  closed: run(10),
};
