import {
  bounds,
  cameraSystem,
  collisionSystem,
  createStore,
  lifetime,
  motion,
  overlapping,
  tween,
  tweens,
  type Behaviour,
  type NewEntity,
  type Store,
  type StoreOptions,
  type System,
  type Types,
} from "escapement";
import {
  BULLETS,
  CROWD,
  HORDE,
  LEVEL,
  SCREEN,
  SIGHT,
  TILE,
  TWEENS,
  range,
  scatter,
  share,
} from "./layout.ts";

function storeOf(list: NewEntity[], options: StoreOptions): Store {
  const entities = Object.fromEntries(list.map((entity, i) => [entity.id ?? `e${i}`, entity]));
  return createStore({ mode: "batched", entities, ...options });
}

const camera = (x: number, y: number, more = {}): NewEntity => ({
  id: "camera",
  type: "camera",
  x,
  y,
  ...more,
});
const kinds = (count: number, rules: Behaviour) =>
  Object.fromEntries(range(count, (i) => [`kind${i}`, rules]));
/** As in a real game, each type has a field that the others lack. */
const kindOf = (index: number, count: number) => ({
  type: `kind${index % count}`,
  [`own${index % count}`]: 0,
});
const wall = ({ x, y }: { x: number; y: number }): NewEntity => ({
  type: "tile",
  collider: "wall",
  x,
  y,
  width: TILE,
  height: TILE,
});

function level(): Store {
  return walkersOn(LEVEL.tiles().map(wall), { tile: {} });
}

/** The level's walkers, on any ground. */
export function walkersOn(ground: NewEntity[], types: Types): Store {
  const walkers = LEVEL.walkers().map((at, i) => ({
    id: `walker${i}`,
    type: "walker",
    collider: "body",
    ...at,
    width: 16,
    height: 16,
    gravity: LEVEL.gravity,
  }));
  const turning: Behaviour = {
    update(walker) {
      if (walker.x < 100) walker.vx = 90;
      if (walker.x > LEVEL.width - 100) walker.vx = -90;
    },
  };
  return storeOf([...ground, ...walkers, camera(0, 0, { follow: `walker${LEVEL.followed}` })], {
    types: { ...types, walker: [turning, motion] },
    systems: [collisionSystem(), cameraSystem(SCREEN)],
  });
}

function horde(): Store {
  const chasers = HORDE.chasers().map((at, i) => ({
    ...kindOf(i, HORDE.types),
    collider: "body",
    ...at,
    radius: HORDE.radius,
    mass: 1,
  }));
  const chasing: Behaviour = {
    update(chaser, _, api) {
      const { x, y } = api.getEntity("target");
      const dx = x - chaser.x;
      const dy = y - chaser.y;
      const step = HORDE.speed / (Math.sqrt(dx * dx + dy * dy) || 1);
      chaser.vx = dx * step;
      chaser.vy = dy * step;
    },
  };
  const target: Behaviour = {
    update: (entity, _, api) => Object.assign(entity, HORDE.targetAt(api.tick)),
  };
  return storeOf(
    [...chasers, { id: "target", type: "target", ...HORDE.targetAt(0) }, camera(1500, 1500)],
    {
      types: { target, ...kinds(HORDE.types, [chasing, motion]) },
      systems: [collisionSystem()],
    },
  );
}

function sight(): Store {
  const looking: Behaviour = {
    update(seer, _, api) {
      seer.seen = overlapping(api, {
        x: seer.x,
        y: seer.y,
        width: SIGHT.reach,
        height: SIGHT.reach,
      }).length;
    },
  };
  const seers = SIGHT.seers().map((at) => ({ type: "seer", ...at, seen: 0 }));
  return storeOf([...SIGHT.walls().map(wall), ...seers], {
    types: {
      tile: {},
      seer: [motion, bounds("bounce", { width: SIGHT.side, height: SIGHT.side }), looking],
    },
    systems: [collisionSystem()],
  });
}

function crowd(): Store {
  const sorted: Behaviour = {
    update(mover) {
      mover.z = mover.y;
    },
  };
  const movers = CROWD.movers().map((at, i) => ({ ...kindOf(i, CROWD.types), ...at, z: at.y }));
  const area = { width: CROWD.side, height: CROWD.side };
  return storeOf([...movers, camera(3000, 3000)], {
    types: kinds(CROWD.types, [motion, bounds("bounce", area), sorted]),
  });
}

function tweened(): Store {
  const swaying: Behaviour = {
    create(dot) {
      const step = {
        to: { x: dot.x + TWEENS.distance },
        duration: dot.seconds,
        ease: "inOutSine",
      } as const;
      tween(dot, step, { yoyo: true, repeat: Infinity });
    },
  };
  const dots = TWEENS.sprites().map(({ x, y }, i) => ({
    type: "dot",
    x,
    y,
    seconds: TWEENS.secondsOf(i),
  }));
  return storeOf(dots, { types: { dot: [swaying, tweens] } });
}

function bullets(): Store {
  const gun: System = {
    update(_, __, api) {
      for (let i = 0; i < BULLETS.perTick; i++) {
        api.notify("add", {
          type: "dot",
          ...BULLETS.at(api.tick * BULLETS.perTick + i),
          life: BULLETS.life,
        });
      }
    },
  };
  return storeOf([], { types: { dot: [motion, lifetime] }, systems: [gun] });
}

/** Still sprites, about 500 to a screen, under a moving camera. Ten in view come and go in each tick. */
export function world(screens: number): Store {
  const width = SCREEN.width * screens;
  const height = SCREEN.height * screens;
  const sprites = scatter(500 * screens * screens, width, height).map(({ x, y }) => ({
    type: "dot",
    x,
    y,
  }));
  const panning: System = {
    update({ camera }, _, api) {
      camera.x = width / 2 + (Math.abs((api.tick % 80) - 40) - 20) * (screens > 1 ? 10 : 1);
      for (let i = 10 * api.tick; i < 10 * api.tick + 10; i++) {
        const x = camera.x + 800 * (share(i, 0) - 0.5);
        api.notify("add", {
          id: `new${i}`,
          type: "dot",
          x,
          y: camera.y + 400 * (share(i, 1) - 0.5),
        });
        api.notify("remove", `new${i - 10}`);
      }
    },
  };
  return storeOf([...sprites, camera(width / 2, height / 2)], {
    types: { dot: {} },
    systems: [panning],
  });
}

/** Whole scenes of the kinds that games are made of. */
export const SCENES = { level, horde, sight, crowd, tweens: tweened, bullets };
