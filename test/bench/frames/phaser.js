// The scenes with Phaser's Arcade physics, groups, tweens and pools.
import * as Phaser from "phaser";
import {
  BULLETS,
  CROWD,
  HORDE,
  LEVEL,
  SCREEN,
  SIGHT,
  TILE,
  TWEENS,
} from "../../../games/benchmark/scenes/layout.ts";
import { SIDES, cameraAt, floorRows, layersOf } from "./maps.js";
import { summarise } from "./summary.js";

function addWalls(scene, places) {
  const walls = scene.physics.add.staticGroup();
  for (const { x, y } of places) walls.create(x, y, "tile");
  return walls;
}

/** Bouncing needs no physics, and Phaser is quicker without. */
function bounce(mover, side) {
  mover.x += mover.vx / 60;
  mover.y += mover.vy / 60;
  if (mover.x < 0 || mover.x > side) mover.vx = -mover.vx;
  if (mover.y < 0 || mover.y > side) mover.vy = -mover.vy;
}

const addMover = (scene, { x, y, vx, vy }) =>
  Object.assign(scene.add.image(x, y, "dot"), { vx, vy });

function addWalkers(scene, ground) {
  const group = scene.physics.add.group({ gravityY: LEVEL.gravity });
  const things = LEVEL.walkers().map(({ x, y, vx }) => group.create(x, y, "dot").setVelocityX(vx));
  scene.physics.add.collider(group, ground);
  scene.cameras.main.startFollow(things[LEVEL.followed]);
  function update() {
    for (const walker of things) {
      if (walker.x < 100) walker.setVelocityX(90);
      if (walker.x > LEVEL.width - 100) walker.setVelocityX(-90);
    }
  }
  return { things, update };
}

function addTiles(scene, rows, offset) {
  const data = rows.map((row) => row.map((tile) => tile - 1));
  const map = scene.make.tilemap({ data, tileWidth: TILE, tileHeight: TILE, insertNull: true });
  return map.createLayer(0, map.addTilesetImage("tile"), offset, offset);
}

/** Each sets a scene up, and returns its `things` and its `update`. */
const SCENES = {
  level: (scene) => addWalkers(scene, addWalls(scene, LEVEL.tiles())),

  /** Tiles that are no objects, which is what Phaser advises for a grid. */
  "level, as a tile map"(scene) {
    return addWalkers(scene, addTiles(scene, floorRows(), -TILE / 2).setCollision(0));
  },

  "map of 1,000"(scene) {
    const side = SIDES["map of 1,000"];
    for (const rows of Object.values(layersOf(side))) addTiles(scene, rows, 0);
    const eye = cameraAt(side, 0);
    function update(tick) {
      Object.assign(eye, cameraAt(side, tick));
      scene.cameras.main.centerOn(eye.x, eye.y);
    }
    return { things: [eye], update };
  },

  horde(scene) {
    const group = scene.physics.add.group();
    const things = HORDE.chasers().map(({ x, y }) =>
      group.create(x, y, "dot").setCircle(HORDE.radius),
    );
    const target = scene.add.image(0, 0, "dot");
    scene.physics.add.collider(group, group);
    scene.cameras.main.centerOn(1500, 1500);
    function update(tick) {
      target.copyPosition(HORDE.targetAt(tick));
      for (const chaser of things) scene.physics.moveToObject(chaser, target, HORDE.speed);
    }
    return { things, update };
  },

  sight(scene) {
    addWalls(scene, SIGHT.walls());
    const things = SIGHT.seers().map((at) => addMover(scene, at));
    const { reach } = SIGHT;
    function update() {
      for (const seer of things) {
        bounce(seer, SIGHT.side);
        seer.seen = scene.physics.overlapRect(
          seer.x - reach / 2,
          seer.y - reach / 2,
          reach,
          reach,
          false,
          true,
        ).length;
      }
    }
    return { things, update };
  },

  crowd(scene) {
    const things = CROWD.movers().map((at) => addMover(scene, at));
    scene.cameras.main.centerOn(3000, 3000);
    function update() {
      for (const mover of things) {
        bounce(mover, CROWD.side);
        mover.setDepth(mover.y);
      }
    }
    return { things, update };
  },

  tweens(scene) {
    const things = TWEENS.sprites().map(({ x, y }, i) => {
      const targets = scene.add.image(x, y, "speck");
      const duration = 1000 * TWEENS.secondsOf(i);
      scene.tweens.add({
        targets,
        x: x + TWEENS.distance,
        duration,
        ease: "Sine.easeInOut",
        yoyo: true,
        repeat: -1,
      });
      return targets;
    });
    // Tweens follow the wall clock unless they are told otherwise.
    scene.tweens.getDelta = () => 1000 / 60;
    return { things };
  },

  bullets(scene) {
    // A list of spares, since a group searches all its members for each one that it hands out.
    const spares = [];
    const things = [];
    function update(tick) {
      let kept = 0;
      for (const bullet of things) {
        bullet.x += bullet.vx / 60;
        bullet.y += bullet.vy / 60;
        bullet.life -= 1 / 60;
        if (bullet.life > 1e-9) things[kept++] = bullet;
        else spares.push(bullet.setActive(false).setVisible(false));
      }
      things.length = kept;
      for (let i = 0; i < BULLETS.perTick; i++) {
        const bullet =
          spares.pop()?.setActive(true).setVisible(true) ?? scene.add.image(0, 0, "speck");
        things.push(
          Object.assign(bullet, BULLETS.at(tick * BULLETS.perTick + i), { life: BULLETS.life }),
        );
      }
    }
    return { things, update };
  },
};

export async function start(name) {
  let running;
  let tick = 0;
  let game;
  await new Promise((resolve) => {
    const scene = {
      create() {
        const pen = this.make.graphics({}, false);
        pen.fillStyle(0x303b58).fillRect(0, 0, TILE, TILE).generateTexture("tile", TILE, TILE);
        pen.clear().fillStyle(0x5ad1e6).fillCircle(8, 8, 8).generateTexture("dot", 16, 16);
        pen.clear().fillStyle(0x5ad1e6).fillCircle(2, 2, 2).generateTexture("speck", 4, 4);
        running = SCENES[name](this);
        resolve();
      },
      update: () => running.update?.(tick),
    };
    const physics = { default: "arcade", arcade: { fixedStep: false } };
    const scale = { mode: Phaser.Scale.FIT, ...SCREEN };
    game = new Phaser.Game({
      type: Phaser.WEBGL,
      scale,
      physics,
      scene,
      antialiasGL: false,
      banner: false,
      audio: { noAudio: true },
    });
  });
  game.loop.stop();
  return {
    canvas: game.canvas,
    step: () => game.step((tick++ * 1000) / 60, 1000 / 60),
    summary: () => summarise(running.things),
  };
}
