import {
  attachmentSystem,
  cameraSystem,
  collisionSystem,
  controls,
  emitter,
  inputSystem,
  pausable,
  sceneSystem,
  script,
  scripted,
  switchScene,
  type Behaviour,
  type Entity,
  type Vector,
} from "escapement";
import { tileLevel, type TileMap } from "escapement/maps";
import { creatures } from "./creatures.ts";
import { PAUSE, furnishing, menus, openBag, openMenu, productOf } from "./menus.ts";
import { openGates, place } from "./places.ts";
import { MAX_HEARTS, type New, type Quest, type QuestApi } from "./schema.ts";
import { CHILLED, NOTES, dialogueOf, ending, opening } from "./story.ts";
import { FRAMES, SCREEN, levels } from "./world.ts";

type Journal = Entity<Quest, "journal">;

const fresh = () => ({ hearts: MAX_HEARTS, bag: [], done: [], seconds: 0, scripts: [] });
const mapNow = (api: QuestApi): TileMap =>
  levels.find(({ name }) => name === api.query({ type: "level" })[0].map)!;

function cutscene(
  journal: Journal,
  steps: (beacon: Vector, hero: Vector) => Parameters<typeof script>[1],
  api: QuestApi,
): void {
  const beacon = mapNow(api).objects.find(({ properties }) => properties.name === "beacon")!;
  script(journal, steps(beacon, api.query({ type: "hero" })[0]));
}

const journal: Behaviour<Quest, Journal> = {
  update(journal, dt, api) {
    const [camera] = api.query({ type: "camera" });
    if (!camera) return;
    journal.seconds += dt;
    if (!journal.done.includes("opening")) {
      journal.done.push("opening");
      cutscene(journal, opening, api);
    }
    if (journal.hearts === 0 && isFree(api)) api.notify("say", CHILLED);
    camera.follow = journal.scripts?.length ? undefined : "hero";
  },
  begin(journal, _, api) {
    Object.assign(journal, fresh());
    switchScene(api, "Village", { fade: 0.4 });
  },
  travel: (_, name, api) => switchScene(api, name, { fade: 1 }),
  say: (_, dialogue, api) => openMenu(dialogue, api),

  found(journal, { id, name }, api) {
    if (name === "berry") {
      journal.hearts = Math.min(MAX_HEARTS, journal.hearts + 2);
      return;
    }
    journal.done.push(id);
    journal.bag.push(name);
    api.notify("say", { title: "Found", text: NOTES[name] });
  },
  trade(journal, [given, taken], api) {
    journal.bag = journal.bag.filter((name) => name !== given);
    api.notify("found", { id: taken, name: taken });
  },
  combine(journal, [first, second], api) {
    const product = productOf(first, second);
    if (!product || ![first, second].every((name) => journal.bag.includes(name))) return;
    journal.bag = [...journal.bag.filter((name) => name !== first && name !== second), product];
    openBag(api);
  },

  lit(journal, id, api) {
    const map = mapNow(api);
    journal.done.push(id);
    const dark = api.query({ type: "lamp" }).filter(({ isLit }) => !isLit);
    if (dark.length > 0) return;
    journal.done.push(map.name);
    openGates(map, api);
    api.notify("say", {
      title: "All the lamps burn",
      text: "Somewhere near, the thorns shrink from the light.",
    });
  },
  hurt(journal, _, api) {
    journal.hearts = Math.max(0, journal.hearts - 1);
    for (const camera of api.query({ type: "camera" })) camera.shake = 4;
  },
  wake(journal, _, api) {
    journal.hearts = MAX_HEARTS;
    switchScene(api, "Village", { fade: 0.4 });
  },
};

/** It opens and closes the bag and the pause menu, so it goes on while the world stands. */
const hud: Behaviour<Quest, Entity<Quest, "hud">> = {
  update(_, __, api) {
    if (controls(api).pressed("bag")) api.notify("openBag");
    else if (controls(api).pressed("menu")) api.notify("openPause");
  },
  openBag(_, __, api) {
    if (api.getEntity("bag")) api.notify("remove", "bag");
    else if (isFree(api)) openBag(api);
  },
  openPause(_, __, api) {
    if (api.getEntity("bag")) api.notify("remove", "bag");
    else if (isFree(api)) openMenu(PAUSE, api);
    else if (api.query({ type: "menu" })[0]?.title === PAUSE.title) api.notify("remove", "menu");
  },
};

function isFree(api: QuestApi): boolean {
  const isBusy =
    api.getEntity("menu") ||
    api.getEntity("scene").passage ||
    api.getEntity("journal").scripts?.length;
  return api.getEntity("hero") !== undefined && !isBusy;
}

function titleCard(text: string, title: string, api: QuestApi): New[] {
  const choices = [
    { label: "Begin", send: "begin" },
    { label: "Load", send: "loadGame" },
  ];
  api.notify("say", { title, text, choices });
  return [{ type: "logo", x: SCREEN.width / 2, y: 52 }];
}

function timeOf(api: QuestApi): string {
  const seconds = Math.floor(api.getEntity("journal").seconds);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

const scenes = {
  Title: (api: QuestApi) =>
    titleCard(
      "Night is falling on the moor. Press Space, or tap, to begin.",
      "A lamplighter's errand",
      api,
    ),
  End: (api: QuestApi) =>
    titleCard(
      `The cutters are home, and the beacon burns. It took you ${timeOf(api)}.`,
      "The end",
      api,
    ),
  ...Object.fromEntries(
    levels.map((map) => [map.name, (api: QuestApi, from?: string) => place(map, api, from)]),
  ),
};

export const game = pausable<Quest>(
  {
    mode: "batched",
    systems: [
      inputSystem,
      collisionSystem({ layers: { hero: ["walls", "things"], walls: [], things: [] } }),
      attachmentSystem,
      cameraSystem(SCREEN),
      furnishing,
      sceneSystem<Quest>(scenes, { keep: ["journal", "hud"] }),
    ],
    entities: {
      scene: { type: "scene", name: "Title", z: 9 },
      journal: { type: "journal", ...fresh() },
      hud: { type: "hud", x: 0, y: 0 },
    },
    types: {
      journal: [journal, scripted({ hears: ["closed"] })],
      hud,
      level: [
        tileLevel(levels, { walls: [{ from: "Walls", layer: "walls" }] }),
        {
          create(level, _, api) {
            if (api.getEntity("journal").done.includes(level.map!)) openGates(mapNow(api), api);
          },
        },
      ],
      person: {
        talk({ name }, _, api) {
          const [journal] = api.query({ type: "journal" });
          if (name === "beacon" && journal.bag.includes("flame")) cutscene(journal, ending, api);
          else api.notify("say", dialogueOf(name, journal.bag, journal.done));
        },
        kindle(person) {
          if (person.name === "beacon") person.frame = FRAMES.litBeacon;
        },
      },
      sparks: emitter({
        speed: [15, 70],
        life: [0.3, 0.8],
        tint: [0xfff1b8, 0xe8702a],
        scale: [1, 0.5],
        maxParticles: 1000,
      }),
      gloom: {},
      logo: {},
      ...creatures,
      ...menus,
    },
  },
  { except: ["hud", "menu", "bag", furnishing] },
);
