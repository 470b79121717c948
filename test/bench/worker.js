// One contender in one scene. It runs a round of ticks whenever it is asked to.
import { agree, expected } from "./model.js";

const scene = JSON.parse(process.argv[2]);
const contender = await import(`./contenders/${scene.module}.js`);
const { tick, summary, check } = await contender[scene.work](scene);
let ticks = 0;
let batch = 1;
for (; ticks < (scene.warmTicks ?? 0); ticks++) tick();

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** CPU time leaves out what other programs take, and counts the collector's threads. */
const now = scene.cpuTime ? cpuMilliseconds : () => performance.now();

/** Ticks for about that long, and returns the milliseconds per tick. */
function round(milliseconds) {
  const [start, first] = [now(), ticks];
  let elapsed;
  do {
    for (let i = 0; i < batch; i++) tick();
    ticks += batch;
    elapsed = now() - start;
  } while (elapsed < milliseconds);
  const each = elapsed / (ticks - first);
  // The clock is read about once a millisecond, so that it costs the shortest ticks nothing.
  batch = Math.ceil(1 / each);
  return each;
}

/** Fast contenders run more ticks than slow ones, so all are held to one model. */
function finish() {
  if (check) return check(ticks);
  const [got, wanted] = [summary(), expected(scene, ticks)];
  if (!agree(got, wanted)) {
    throw new Error(
      `After ${ticks} ticks ${JSON.stringify(got)} is not ${JSON.stringify(wanted)}.`,
    );
  }
}

process.on("message", (milliseconds) => {
  if (milliseconds > 0) return process.send(round(milliseconds));
  finish();
  process.send(0, () => process.exit());
});
process.send(0);
