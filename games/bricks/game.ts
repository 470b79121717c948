import {
  clamp,
  collisionSystem,
  controls,
  findTiles,
  hypot,
  inputSystem,
  motion,
  randomRange,
  teleport,
  type Api,
  type Collider,
  type Entity,
  type KitEvents,
  type Moving,
  type StoreOptions,
  type Types,
} from "escapement";
import { WALLS } from "./levels.ts";

export const WIDTH = 800;
export const HEIGHT = 600;
export const CEILING = 48;
const PADDLE_REACH = 55;

export interface Bricks {
  entities: {
    board: {
      phase: "title" | "serve" | "play" | "over";
      score: number;
      lives: number;
      level: number;
    };
    edge: Collider;
    paddle: Collider;
    ball: Collider & Moving;
    brick: Collider & { hits: number; row: number };
  };
  events: KitEvents & { serve: number; scored: number; missed: void; rest: void };
  ids: { board: "board"; paddle: "paddle"; ball: "ball" };
}

function buildWall(level: number, api: Api<Bricks>): void {
  for (const brick of api.query({ type: "brick" })) api.notify("remove", brick.id);
  const wall = WALLS[(level - 1) % WALLS.length];
  for (const { x, y, text, row } of findTiles(wall, /\d/, { width: 62, height: 28 })) {
    const box = { x: 28 + x, y: 96 + y, width: 58, height: 24 };
    api.notify("add", { type: "brick", collider: "wall", ...box, hits: Number(text), row });
  }
}

/** Sends the ball up. `lean` is the share of its speed that goes sideways. */
function aim(ball: Entity<Bricks, "ball">, lean: number, speed: number): void {
  ball.vx = speed * lean;
  ball.vy = -speed * Math.sqrt(1 - lean * lean);
}

const types: Types<Bricks> = {
  board: {
    create: (board, _, api) => buildWall(board.level, api),
    update(board, _, api) {
      if (board.phase === "play" || !controls(api).pressed("serve")) return;
      if (board.phase === "over") {
        Object.assign(board, { score: 0, lives: 3, level: 1 });
        buildWall(1, api);
      }
      board.phase = "play";
      api.notify("serve", Math.min(720, 340 + 40 * board.level));
    },
    scored(board, points, api) {
      board.score += points;
      if (board.phase !== "play" || api.query({ type: "brick" }).length > 0) return;
      board.phase = "serve";
      board.level++;
      buildWall(board.level, api);
      api.notify("rest");
    },
    missed(board, _, api) {
      board.lives--;
      board.phase = board.lives > 0 ? "serve" : "over";
      api.notify("rest");
    },
  },

  paddle: {
    update(paddle, dt, api) {
      const input = controls(api);
      const x = input.changed("point")
        ? input.value("point")
        : paddle.x + input.value("move") * 620 * dt;
      paddle.x = clamp(x, PADDLE_REACH, WIDTH - PADDLE_REACH);
    },
  },

  ball: [
    motion,
    {
      serve: (ball, speed, api) => aim(ball, randomRange(api, -0.4, 0.4), speed),
      rest(ball, _, api) {
        ball.vx = 0;
        ball.vy = 0;
        teleport(ball, { x: api.getEntity("paddle").x, y: 543 });
      },
      update(ball, _, api) {
        if (api.getEntity("board").phase !== "play") {
          ball.x = api.query({ type: "paddle" })[0].x;
        } else if (Math.abs(ball.vy) < 90) {
          // A glance off a corner must not leave it crossing from side to side for ever.
          ball.vy = ball.vy < 0 ? -90 : 90;
        }
        if (ball.y > HEIGHT + 8) api.notify("missed");
      },
      collisionEnter(ball, other, api) {
        if (other.type !== "paddle" || ball.vy <= 0) return;
        const lean = clamp((ball.x - api.getEntity("paddle").x) / PADDLE_REACH, -1, 1);
        aim(ball, lean * 0.85, hypot(ball.vx, ball.vy));
      },
    },
  ],

  brick: {
    collisionEnter(brick, _, api) {
      brick.hits--;
      if (brick.hits === 0) api.notify("remove", brick.id);
      api.notify("scored", brick.hits === 0 ? 50 : 10);
    },
  },
};

const edge = { type: "edge", collider: "wall", width: WIDTH, height: 2 * HEIGHT } as const;

export const game: StoreOptions<Bricks> = {
  mode: "batched",
  types,
  systems: [inputSystem, collisionSystem()],
  entities: {
    board: { type: "board", phase: "title", score: 0, lives: 3, level: 1 },
    paddle: {
      type: "paddle",
      collider: "sensor",
      x: 400,
      y: 560,
      width: 2 * PADDLE_REACH,
      height: 16,
    },
    ball: { type: "ball", collider: "body", x: 400, y: 543, vx: 0, vy: 0, radius: 8, bounce: 1 },
    left: { ...edge, x: -WIDTH / 2, y: HEIGHT / 2 },
    right: { ...edge, x: 1.5 * WIDTH, y: HEIGHT / 2 },
    top: { ...edge, x: WIDTH / 2, y: CEILING - HEIGHT },
  },
};
