import { Container, Particle, ParticleContainer, Sprite, autoDetectRenderer } from "pixi.js";
import { HEIGHT, WIDTH, bounce, dotAt, type Scene } from "./game.ts";
import type { Run, Stage } from "./stage.ts";
import { BACKGROUND, assets } from "./views.ts";

/** The floor: the same scene in Pixi alone, with no store, no undo and no drawing between ticks. */
export async function runPixi(scene: Scene, stage: Stage, asParticles: boolean): Promise<Run> {
  const resolution = (stage.container.clientWidth / WIDTH) * devicePixelRatio;
  const size = { width: WIDTH, height: HEIGHT, resolution };
  const renderer = await autoDetectRenderer({
    ...size,
    background: BACKGROUND,
    preference: "webgl",
  });
  renderer.canvas.style.cssText = "display:block;width:100%";
  stage.container.append(renderer.canvas);

  const texture = renderer.generateTexture({
    target: assets.dot(),
    resolution: 3,
    antialias: true,
  });
  const dots = Array.from({ length: scene.count }, (_, index) => dotAt(index));
  const root = new Container({ eventMode: "none" });
  const batch = root.addChild(new ParticleContainer({ texture }));
  const shown = dots.map(({ x, y }) =>
    asParticles
      ? batch.addParticle(new Particle({ texture, x, y, anchorX: 0.5, anchorY: 0.5 }))
      : root.addChild(new Sprite({ texture, x, y, anchor: 0.5 })),
  );

  let handle = requestAnimationFrame(function frame() {
    handle = requestAnimationFrame(frame);
    const started = performance.now();
    for (let i = 0; i < scene.moving; i++) bounce(dots[i], 1 / 60);
    const simulated = performance.now();
    for (let i = 0; i < scene.moving; i++) {
      shown[i].x = dots[i].x;
      shown[i].y = dots[i].y;
    }
    const updated = performance.now();
    renderer.render(root);
    stage.onFrame({
      simulation: simulated - started,
      views: updated - simulated,
      drawing: performance.now() - updated,
      rerenders: scene.moving,
      culled: 0,
      subscriberCalls: 0,
    });
  });

  return {
    canvas: renderer.canvas as HTMLCanvasElement,
    destroy() {
      cancelAnimationFrame(handle);
      root.destroy({ children: true });
      renderer.destroy({ removeView: true });
    },
  };
}
