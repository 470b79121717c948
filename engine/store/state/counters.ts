import { nextFloat, seedGenerator, type GeneratorState } from "../../math/generator.ts";

/** The tick, the last id's number, and the four words of the random generator. */
export type CounterValues = [number, number, number, number, number, number];

/** The part of a simulation's state that is not in its entities. */
export class Counters {
  tick = 0;
  ids = 0;
  readonly #generator: GeneratorState;

  constructor(seed: number | string) {
    this.#generator = seedGenerator(seed);
  }

  random(): number {
    return nextFloat(this.#generator);
  }

  read(): CounterValues {
    const words = this.#generator;
    return [this.tick, this.ids, words[0], words[1], words[2], words[3]];
  }

  write([tick, ids, ...words]: CounterValues): void {
    this.tick = tick;
    this.ids = ids;
    this.#generator.set(words);
  }
}
