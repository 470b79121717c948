// Rooms for the network tests. `npm run server` can serve this module too.
import { controls, inputSystem } from "escapement";
import { inputCheck } from "escapement/server";
import { z } from "zod";

export const ticking = {
  mode: "batched",
  seed: 3,
  types: {
    log: {
      say(log, text, api) {
        // A running digest, so that the order of events matters and the state stays small.
        log.digest = (log.digest * 31 + String(text).length + api.random() * 1000) % 1e6;
        log.counts[api.event.sender] = (log.counts[api.event.sender] ?? 0) + 1;
        log.last = text;
        api.notify("said", text);
      },
      join: (log, player) => log.players.push(player),
      leave: (log, player) => (log.players = log.players.filter((each) => each !== player)),
      update(log, dt) {
        if (log.last === "poison" || log.isDoomed) throw new Error("poisoned");
        log.age += dt;
      },
      fetch: async (_, __, api) => api.notify("say", await Promise.resolve("fetched")),
      fail: () => JSON.parse("{"),
      doom: (log, tick) => (log.doomAt = tick),
    },
    camera: { pan: (camera, by) => (camera.x += by), update: (camera) => camera.frames++ },
  },
  systems: [{ update: ({ log }, _, api) => api.tick === log.doomAt && (log.isDoomed = true) }],
  entities: {
    log: { type: "log", digest: 0, counts: {}, players: [], age: 0 },
    camera: { type: "camera", local: true, x: 0, frames: 0 },
  },
};

export const todos = {
  types: {
    list: {
      item: (list, title, api) => list.items.push({ id: api.nextId(), title }),
      pop: (list) => list.items.pop().id,
    },
    view: { filter: (view, text) => (view.text = text) },
  },
  entities: { list: { type: "list", items: [] }, view: { type: "view", local: true, text: "" } },
};

const anything = () => true;

export const rooms = {
  game: {
    game: ticking,
    events: { say: anything, fetch: anything, fail: anything, doom: Number.isInteger },
  },
  todos: {
    game: todos,
    events: { item: z.string().trim().max(40), "*:pop": anything },
    keep: true,
  },
  open: { game: todos, events: { item: anything }, maxClients: 2, listed: "matches" },
  club: {
    game: todos,
    events: {},
    version: 2,
    maxClients: 1,
    authenticate: async (auth) => auth?.password === "open" && auth.name,
  },
};

const seats = {
  join(state, player) {
    state[`hero:${player}`] = { type: "hero", player, x: 0 };
    state.door.log.push(`+${player}`);
  },
  leave(state, player) {
    delete state[`hero:${player}`];
    state.door.log.push(`-${player}`);
  },
};

/** Heroes who walk, a door that logs who comes and goes, and a prize for the first to claim it. */
export const race = {
  mode: "batched",
  systems: [inputSystem, seats],
  types: {
    door: { say: (door, text) => door.said.push(text) },
    hero: {
      update(hero, dt, api) {
        hero.x += 200 * dt * controls(api, hero.player).value("move");
      },
    },
    prize: {
      claim(prize, _, api) {
        if (prize.owner) return;
        prize.owner = api.event.sender;
        api.notify("won", prize.owner);
      },
    },
  },
  entities: { door: { type: "door", log: [], said: [] }, prize: { type: "prize", owner: "" } },
};

export const raceRoom = {
  game: race,
  events: { input: inputCheck(["move"]), say: anything, claim: anything },
  authenticate: (name) => name ?? true,
};
