import { describe } from "../data/describe.ts";
import { decode, encode } from "../data/encode.ts";
import { isFields } from "../data/kinds.ts";
import { toEntity, type AnyEntity, type CounterValues, type StateReader } from "../store/index.ts";

/** All that decides a simulation's future: the entities in running order, and the counters. */
export interface Moment {
  entities: readonly AnyEntity[];
  counters: CounterValues;
}

export interface MomentJson {
  tick: number;
  ids: number;
  random: number[];
  entities: unknown[];
}

/** The last commit, to read at once and not to keep. It builds no snapshot. */
export function presentOf(reader: StateReader): Moment {
  return { entities: reader.readAll(), counters: reader.counters() };
}

export function encodeMoment({ entities, counters: [tick, ids, ...random] }: Moment): MomentJson {
  return { tick, ids, random, entities: entities.map((entity) => encode(entity, entity.id)) };
}

/** Far enough below 2⁵³ that counting on from it stays exact. */
const MAX_COUNT = 1e15;

export function decodeMoment(json: unknown): Moment {
  const { tick, ids, random, entities } = (isFields(json) ? json : {}) as Partial<MomentJson>;
  const isWord = (word: unknown): boolean => typeof word === "number" && word === (word | 0);
  if (!Array.isArray(entities)) throw new TypeError("it has no list of entities");
  if (!Array.isArray(random) || random.length !== 4 || !random.every(isWord)) {
    throw new TypeError("its random numbers are not four 32-bit words");
  }
  return {
    counters: [
      count("tick", tick, MAX_COUNT),
      count("count of ids", ids, MAX_COUNT),
      ...random,
    ] as CounterValues,
    entities: entities.map((each) => {
      const entity = decode(each);
      return toEntity(entity, (entity as Partial<AnyEntity> | undefined)?.id);
    }),
  };
}

export function count(what: string, value: unknown, most: number): number {
  if (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most) {
    return value as number;
  }
  throw new RangeError(
    `its ${what} is ${describe(value)}, and must be a whole number from 0 to ${most}`,
  );
}
