import {
  collisionSystem,
  controls,
  inputSystem,
  lifetime,
  motion,
  noise,
  raycast,
  teleport,
  vec,
  type Api,
  type Collider,
  type Entity,
  type KitEvents,
  type LiveState,
  type Moving,
  type RoomEvents,
  type StoreOptions,
  type System,
  type Types,
  type Vector,
} from "escapement";

export const SCREEN = { width: 900, height: 560 };
export const POINTS_TO_WIN = 5;
export const ACTIONS = ["moveX", "moveY", "fire"];
export const COLOURS = ["Blue", "Red", "Gold", "Green"];
const BOT = "the bot";
const STARTS = [
  { x: 90, y: 280 },
  { x: 810, y: 280 },
  { x: 450, y: 100 },
  { x: 450, y: 490 },
];

export interface Duel {
  entities: {
    /** `scores` is by seat, with -1 for an empty one. */
    match: { scores: number[]; winner: number; rest: number };
    ship: Moving &
      Collider & {
        player: string;
        seat: number;
        rotation: number;
        reload: number;
        shield: number;
        alpha: number;
      };
    shot: Moving & Collider & { seat: number; life: number; bounces: number };
    blast: Vector & { seat: number; life: number; scale: number; alpha: number };
    wall: Collider;
    /** Each page's own. It names a winner only once the server has confirmed one. */
    banner: { local: true; winner: number; left: number };
  };
  events: KitEvents &
    RoomEvents & { hit: number; fired: void; scored: number; won: number; proclaim: number };
  ids: { match: "match" };
}

type Ship = Entity<Duel, "ship">;

/** Gives each player a ship, and a lone player the bot to play against. */
const seating: System<Duel> = {
  join(state, player, api) {
    delete state[`ship:${BOT}`];
    seat(player, state, api);
  },
  leave(state, player) {
    delete state[`ship:${player}`];
    delete state[`input:${player}`];
  },
  update(state, _, api) {
    const ships = api.query({ type: "ship" });
    if (ships.length !== 1) return;
    if (ships[0].player === BOT) {
      delete state[ships[0].id];
    } else {
      seat(BOT, state, api);
    }
  },
};

function seat(player: string, state: LiveState<Duel>, api: Api<Duel>): void {
  const ships = api.query({ type: "ship" });
  const free = STARTS.findIndex((_, index) => ships.every((ship) => ship.seat !== index));
  if (free < 0) return;
  state.match.scores[free] = 0;
  state[`ship:${player}`] = {
    id: `ship:${player}`,
    type: "ship",
    player,
    seat: free,
    ...STARTS[free],
    vx: 0,
    vy: 0,
    collider: "body",
    layer: "ship",
    radius: 15,
    mass: 1,
    bounce: 0.3,
    drag: 7,
    rotation: 0,
    reload: 0,
    shield: 1.5,
    alpha: 1,
  };
}

/** The bot drifts about its target, and shoots when it has a clear line. It aims no better than it steers. */
function botOrders(ship: Ship, target: Vector, api: Api<Duel>): { thrust: Vector; fires: boolean } {
  const way = vec.sub(target, ship);
  const isClear = !raycast(api, ship, target, ["wall"]);
  const swerve = (isClear ? 0.9 : 2.2) * noise(5, api.tick / 45);
  const thrust = vec.rotate(vec.normalize(way, vec.length(way) > 220 ? 0.8 : -0.6), swerve);
  return { thrust, fires: isClear && noise(6, api.tick / 20) > 0.25 };
}

function fly(ship: Ship, dt: number, api: Api<Duel>): void {
  const others = api.query({ type: "ship" }).filter(({ id }) => id !== ship.id);
  const target = others.sort((a, b) => vec.distance(ship, a) - vec.distance(ship, b))[0];
  const input = controls(api, ship.player);
  const { thrust, fires } =
    ship.player === BOT && target
      ? botOrders(ship, target, api)
      : {
          thrust: vec.limit({ x: input.value("moveX"), y: input.value("moveY") }, 1),
          fires: input.held("fire") || input.pressed("fire"),
        };
  ship.vx += thrust.x * 2500 * dt;
  ship.vy += thrust.y * 2500 * dt;
  // A ship faces its nearest rival, so the game is in the dodging.
  if (target) ship.rotation = vec.angle(vec.sub(target, ship));
  ship.reload = Math.max(0, ship.reload - dt);
  ship.shield = Math.max(0, ship.shield - dt);
  ship.alpha = ship.shield > 0 ? 0.45 : 1;
  if (!fires || ship.reload > 0 || api.getEntity("match").winner >= 0) return;
  ship.reload = 0.45;
  const { x, y, seat } = ship;
  const { x: vx, y: vy } = vec.fromAngle(ship.rotation, 440);
  api.notify("add", {
    type: "shot",
    x,
    y,
    vx,
    vy,
    seat,
    life: 2.5,
    bounces: 1,
    collider: "body",
    layer: "shot",
    radius: 5,
    bounce: 1,
  });
  api.notify("fired");
}

const types: Types<Duel> = {
  match: {
    update(match, dt, api) {
      const ships = api.query({ type: "ship" });
      match.scores = STARTS.map((_, seat) =>
        ships.some((ship) => ship.seat === seat) ? Math.max(0, match.scores[seat]) : -1,
      );
      if (match.winner < 0) return;
      match.rest -= dt;
      if (match.rest > 0) return;
      Object.assign(match, { winner: -1, scores: match.scores.map((score) => Math.min(score, 0)) });
    },
    scored(match, seat, api) {
      if (match.winner >= 0) return;
      match.scores[seat]++;
      if (match.scores[seat] < POINTS_TO_WIN) return;
      Object.assign(match, { winner: seat, rest: 3 });
      api.notify("won", seat);
    },
  },

  blast: [
    lifetime,
    {
      update: (blast) => Object.assign(blast, { scale: 4 - 7 * blast.life, alpha: 2 * blast.life }),
    },
  ],

  shot: [
    motion,
    lifetime,
    {
      collisionEnter(shot, other, api) {
        const victim = api.query({ type: "ship" }).find(({ id }) => id === other.id);
        if (victim?.seat === shot.seat) return;
        if (victim) {
          api.notify(`#${victim.id}:hit`, shot.seat);
          api.notify("remove", shot.id);
        } else {
          if (shot.bounces === 0) api.notify("remove", shot.id);
          shot.bounces--;
        }
      },
    },
  ],

  ship: [
    { update: fly },
    motion,
    {
      hit(ship, by, api) {
        if (ship.shield > 0) return;
        api.notify("add", {
          type: "blast",
          x: ship.x,
          y: ship.y,
          seat: ship.seat,
          life: 0.45,
          scale: 1,
          alpha: 1,
        });
        api.notify("scored", by);
        teleport(ship, STARTS[ship.seat]);
        ship.shield = 1.5;
      },
    },
  ],
};

const WALLS = [
  [450, 20, 900, 40],
  [450, 560, 900, 12],
  [0, 280, 12, 560],
  [900, 280, 12, 560],
  [450, 295, 26, 150],
  [230, 170, 110, 22],
  [670, 170, 110, 22],
  [230, 420, 110, 22],
  [670, 420, 110, 22],
];

export const game: StoreOptions<Duel> = {
  mode: "batched",
  types,
  systems: [
    inputSystem,
    seating,
    collisionSystem({ layers: { wall: [], ship: ["wall", "ship"], shot: ["wall", "ship"] } }),
  ],
  entities: {
    match: { type: "match", scores: [-1, -1, -1, -1], winner: -1, rest: 0 },
    ...Object.fromEntries(
      WALLS.map(([x, y, width, height], i) => [
        `wall${i}`,
        { type: "wall", collider: "wall", layer: "wall", x, y, width, height } as const,
      ]),
    ),
  },
};
