import { controls, inputSystem, teleport } from "escapement";
import type { Api, Entity, InputChange, StoreOptions, Types } from "escapement";
import { WALLS } from "./levels.ts";

export const WIDTH = 800;
export const HEIGHT = 600;
export const CEILING = 48;

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Bricks {
  entities: {
    board: {
      phase: "title" | "serve" | "play" | "over";
      score: number;
      lives: number;
      level: number;
    };
    paddle: Box;
    ball: { x: number; y: number; vx: number; vy: number; radius: number };
    brick: Box & { hits: number; row: number };
  };
  events: {
    input: InputChange;
    serve: number;
    hit: void;
    scored: number;
    missed: void;
    rest: void;
  };
  ids: { board: "board"; paddle: "paddle"; ball: "ball" };
}

type Ball = Entity<Bricks, "ball">;

const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));

function buildWall(level: number, api: Api<Bricks>): void {
  for (const brick of api.query({ type: "brick" })) api.notify("remove", brick.id);
  WALLS[(level - 1) % WALLS.length].forEach((line, row) => {
    line.split("").forEach((cell, column) => {
      if (cell === " ") return;
      const [x, y] = [59 + column * 62, 110 + row * 28];
      api.notify("add", { type: "brick", x, y, width: 58, height: 24, hits: Number(cell), row });
    });
  });
}

/** Sends the ball up at its present speed. `lean` is the share of it that goes sideways. */
function aim(
  ball: Ball,
  lean: number,
  speed = Math.sqrt(ball.vx * ball.vx + ball.vy * ball.vy),
): void {
  ball.vx = speed * lean;
  ball.vy = -speed * Math.sqrt(1 - lean * lean);
}

/** How far the ball reaches into a box on each axis. It touches if both are above 0. */
function reach(ball: Ball, box: Box): [x: number, y: number] {
  return [
    box.width / 2 + ball.radius - Math.abs(ball.x - box.x),
    box.height / 2 + ball.radius - Math.abs(ball.y - box.y),
  ];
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
      if (api.query({ type: "brick" }).length > 0) return;
      board.phase = "serve";
      buildWall(++board.level, api);
      api.notify("rest");
    },
    missed(board, _, api) {
      board.phase = --board.lives > 0 ? "serve" : "over";
      api.notify("rest");
    },
  },

  paddle: {
    update(paddle, dt, api) {
      const input = controls(api);
      const x = input.changed("point")
        ? input.value("point")
        : paddle.x + input.value("move") * 620 * dt;
      paddle.x = clamp(x, paddle.width / 2, WIDTH - paddle.width / 2);
    },
  },

  ball: {
    serve: (ball, speed, api) => aim(ball, api.random() * 0.8 - 0.4, speed),
    rest(ball, _, api) {
      const paddle = api.getEntity("paddle");
      ball.vx = ball.vy = 0;
      teleport(ball, paddle.x, paddle.y - 16);
    },
    update(ball, dt, api) {
      const [paddle] = api.query({ type: "paddle" });
      if (ball.vy === 0) return void (ball.x = paddle.x);
      ball.x += ball.vx * dt;
      ball.y += ball.vy * dt;
      if (ball.x < ball.radius) ball.vx = Math.abs(ball.vx);
      if (ball.x > WIDTH - ball.radius) ball.vx = -Math.abs(ball.vx);
      if (ball.y < CEILING + ball.radius) ball.vy = Math.abs(ball.vy);
      if (ball.y > HEIGHT + ball.radius) return api.notify("missed");
      if (ball.vy > 0 && Math.min(...reach(ball, paddle)) > 0) {
        aim(ball, clamp((ball.x - paddle.x) / (paddle.width / 2), -1, 1) * 0.85);
      }

      const brick = api.query({ type: "brick" }).find((each) => Math.min(...reach(ball, each)) > 0);
      if (!brick) return;
      const [x, y] = reach(ball, brick);
      const [axis, speed, depth] = x < y ? (["x", "vx", x] as const) : (["y", "vy", y] as const);
      const away = ball[axis] < brick[axis] ? -1 : 1;
      ball[axis] += away * depth;
      ball[speed] = away * Math.abs(ball[speed]);
      api.notify(`#${brick.id}:hit`);
    },
  },

  brick: {
    hit(brick, _, api) {
      if (--brick.hits === 0) api.notify("remove", brick.id);
      api.notify("scored", brick.hits === 0 ? 50 : 10);
    },
  },
};

export const game: StoreOptions<Bricks> = {
  mode: "batched",
  types,
  systems: [inputSystem],
  entities: {
    board: { type: "board", phase: "title", score: 0, lives: 3, level: 1 },
    paddle: { type: "paddle", x: WIDTH / 2, y: 560, width: 110, height: 16 },
    ball: { type: "ball", x: WIDTH / 2, y: 544, vx: 0, vy: 0, radius: 8 },
  },
};
