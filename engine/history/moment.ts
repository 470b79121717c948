import { Damage, eachWithin } from "../data/text/damage.ts";
import { decode } from "../data/text/decode.ts";
import { describe } from "../data/describe.ts";
import { Encoder } from "../data/text/encode.ts";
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

export function encodeMoment(moment: Moment, encoder = new Encoder()): MomentJson {
  const [tick, ids, ...random] = moment.counters;
  const entities = moment.entities.map((entity) => encoder.encode(entity, entity.id));
  return { tick, ids, random, entities };
}

/** Far enough below 2⁵³ that counting on from it stays exact. */
const MAX_COUNT = 1e15;

export function decodeMoment(json: unknown): Moment {
  const { tick, ids, random, entities } = (isFields(json) ? json : {}) as Partial<MomentJson>;
  const isWord = (word: unknown): boolean => typeof word === "number" && word === (word | 0);
  if (!Array.isArray(entities)) throw new Damage("it has no list of entities");
  if (!Array.isArray(random) || random.length !== 4 || !random.every(isWord)) {
    throw new Damage("its random numbers are not four 32-bit words");
  }
  const seen = new Set<string>();
  function readEntity(each: unknown): AnyEntity {
    const value = decode(each);
    if (!isFields(value)) throw new Damage(`${describe(value)} is not an entity`);
    const entity = toEntity(value, value.id);
    if (seen.has(entity.id)) throw new Damage(`it is entity "${entity.id}", and that id exists`);
    seen.add(entity.id);
    return entity;
  }
  return {
    counters: [
      count("tick", tick, MAX_COUNT),
      count("count of ids", ids, MAX_COUNT),
      ...random,
    ] as CounterValues,
    entities: eachWithin("entities", entities, readEntity),
  };
}

export function count(what: string, value: unknown, most: number): number {
  if (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most) {
    return value as number;
  }
  throw new Damage(
    `its ${what} is ${describe(value)}, and must be a whole number from 0 to ${most}`,
  );
}
