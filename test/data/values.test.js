import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { copy } from "../../engine/data/copy.ts";
import { equal } from "../../engine/data/equal.ts";
import { frozenCopy } from "../../engine/data/freeze.ts";
import { Hasher } from "../../engine/data/hash.ts";
import { value } from "../support/programs.js";

const hash = (of) => new Hasher().add(of).digest();

test("equality, hashes and snapshot sharing agree on which values are the same", () => {
  const property = fc.property(value, value, (a, b) => {
    const frozen = frozenCopy(a, undefined, "a");
    expect([equal(copy(a, "a"), a), hash(frozen)]).toEqual([true, hash(a)]);
    expect(hash(a) === hash(b)).toBe(equal(a, b));
    expect(Object.is(frozenCopy(b, frozen, "b"), frozen)).toBe(equal(a, b));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("every NaN is the same value in a typed array, and -0 is not 0", () => {
  const [a, b] = [0, 1].map(() => new Float32Array(99).fill(NaN));
  new Uint32Array(b.buffer)[50] = 0xffc00001;
  expect([equal(a, b), hash(a)]).toEqual([true, hash(b)]);
  [a[98], b[98]] = [0, -0];
  expect(equal(a, b)).toBe(false);
});

test("plain data from another realm is plain data, and a Buffer is copied", () => {
  expect(copy(runInNewContext("({ list: [{}] })"), "a")).toStrictEqual({ list: [{}] });
  const buffer = Buffer.from([1]);
  copy(buffer, "a")[0] = 2;
  expect(buffer[0]).toBe(1);
});
