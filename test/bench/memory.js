// Memory per entity, growth under churn, and garbage per tick. Prints one JSON object.
import { move, spawn } from "./contenders/escapement.js";

function used() {
  for (let i = 0; i < 4; i++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function repeat(times, tick) {
  for (let i = 0; i < times; i++) tick();
}

const kept = [];

function bytesPerEntity() {
  const before = used();
  kept.push(move({ count: 100_000 }));
  repeat(20, kept.at(-1).tick);
  return (used() - before) / 100_000;
}

function growth() {
  kept.push(spawn({ count: 1000, churn: 10 }));
  repeat(20_000, kept.at(-1).tick);
  const before = used();
  repeat(100_000, kept.at(-1).tick);
  return used() - before;
}

/** The young generation is large enough that no collection runs while this counts. */
function bytesPerTick() {
  const { tick } = move({ count: 10_000 });
  repeat(5000, tick);
  used();
  repeat(100, tick);
  const before = process.memoryUsage().heapUsed;
  repeat(1000, tick);
  return (process.memoryUsage().heapUsed - before) / 1000;
}

console.log(
  JSON.stringify({
    bytesPerTick: bytesPerTick(),
    bytesPerEntity: bytesPerEntity(),
    growth: growth(),
  }),
);
