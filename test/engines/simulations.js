// Gives one hash a line. It is bundled, and then run by each JavaScript engine.
import {
  EASINGS,
  atan2,
  cos,
  createStore,
  ease,
  exp,
  hypot,
  log,
  noise,
  pow,
  sin,
} from "escapement";
import { Hasher } from "../../engine/data/hash.ts";
import { bots, playBot } from "../games/bots.js";
import { createYard, play } from "../physics/yard.js";

const lines = [];
const say = (line) => lines.push(line);

const hasher = new Hasher();
for (let i = 0; i < 50_000; i++) {
  const [x, y] = [40 * noise(1, i), 40 * noise(2, i)];
  hasher.add([sin(x), cos(x), atan2(y, x), exp(x), log(x), pow(x, y), hypot(x, y)]);
  hasher.add(ease(EASINGS[i % EASINGS.length], i / 50_000));
}
say(`maths ${hasher.digest()}`);
for (const name of Object.keys(bots)) say(`${name} ${playBot(name).hash()}`);
say(`physics ${play(createStore(await createYard()), 2000)[2000]}`);

const text = lines.join("\n");
if (globalThis.document) await fetch("/hashes", { method: "POST", body: text });
else (globalThis.print ?? console.log)(text);
