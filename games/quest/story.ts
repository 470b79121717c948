import type { ScriptStep, Vector } from "escapement";
import type { Dialogue } from "./schema.ts";

/** Two things, and what they make together. */
export const RECIPES = [
  ["flax", "wax", "wick"],
  ["wick", "jar", "lamp"],
  ["lamp", "ember", "flame"],
];

export const NOTES: Readonly<Record<string, string>> = {
  flax: "Dry flax. With wax, it would make a wick.",
  wax: "A lump of beeswax. It wants something to coat.",
  wick: "A good wick. It needs a jar to stand in.",
  jar: "An oil jar, still half full.",
  lamp: "A lamp, ready for an ember.",
  ember: "The old ember. It is warm, even now.",
  flame: "A steady flame. Take it to the beacon.",
  bell: "A small brass bell, sticky with honey.",
};

export const CHILLED: Dialogue = {
  title: "Chilled through",
  text: "The Keeper carries you home. You still have all that you found.",
  choices: [{ label: "Wake up", send: "wake" }],
};

const say = (title: string, text: string): ScriptStep[] => [
  { send: "say", payload: { title, text } },
  { until: "closed" },
];
const lookAt = ({ x, y }: Vector): ScriptStep => ({
  of: "camera",
  to: { x, y },
  duration: 1.2,
  ease: "inOutSine",
});

export const opening = (beacon: Vector, hero: Vector): ScriptStep[] => [
  lookAt(beacon),
  ...say(
    "Keeper",
    "Apprentice! The beacon is out, and the peat cutters are still on the moor. They cannot find home without it.",
  ),
  ...say(
    "Keeper",
    "It takes only one fire: the old ember, in the cave beyond the wood. You will need a lamp to carry it.",
  ),
  lookAt(hero),
  ...say(
    "Keeper",
    "Ask the others what they can spare. And flash your lantern at the damps. They hate the light.",
  ),
];

export const ending = (beacon: Vector): ScriptStep[] => [
  lookAt({ x: beacon.x, y: beacon.y + 20 }),
  { send: "kindle" },
  {
    repeat: 8,
    steps: [
      {
        send: "burst",
        payload: { x: beacon.x, y: beacon.y - 8, count: 60, speed: [20, 110], life: [0.6, 1.6] },
      },
      { wait: 0.3 },
    ],
  },
  ...say(
    "Keeper",
    "There! Do you hear them singing, out on the moor? They have seen it. You are a lamplighter now.",
  ),
  { send: "travel", payload: "End" },
];

/** What each person has to say, from what is in the bag and what has been done. */
export function dialogueOf(
  name: string,
  bag: readonly string[],
  done: readonly string[],
): Dialogue {
  if (name === "beekeeper") {
    const title = "Beekeeper";
    if (done.includes("wax")) {
      return { title, text: "The bees are asleep again. Roll some flax in that wax, in your bag." };
    }
    if (!bag.includes("bell")) {
      return {
        title,
        text: "I have wax, but my bees will not settle without their bell. I dropped it by the pond in the south of the wood.",
      };
    }
    const choices = [
      { label: "Give it", send: "trade", payload: ["bell", "wax"] },
      { label: "Not yet" },
    ];
    return { title, text: "My bell! May I have it? You shall have my best wax.", choices };
  }
  if (name === "weaver") {
    const text = done.includes("Wood")
      ? "The thorns have drawn back? Then light the cave's lamps too. Its gate works the same way."
      : "Flax grows in the north of the wood, and a tinker left a jar in the east. Light all four lamps there, and the thorns will let you by.";
    return { title: "Weaver", text };
  }
  if (name === "beacon") {
    return {
      title: "The beacon",
      text: "It is cold and wet. It needs a flame from the old ember.",
    };
  }
  const text = bag.includes("ember")
    ? "You have it! Open your bag, and put flax to wax, wick to jar, and lamp to ember."
    : "The wood is to the east. Berries will mend you, if the damps get close.";
  return { title: "Keeper", text };
}
