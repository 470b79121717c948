// Runs one scene in one engine, a tick to each frame, and gives the main thread's time for each.
const query = new URLSearchParams(location.search);
const { start } = await (query.get("engine") === "Phaser"
  ? import("./phaser.js")
  : import("./escapement.js"));
const { step, summary, canvas, parts } = await start(query.get("scene"));
const gl = canvas.getContext("webgl2") ?? canvas.getContext("webgl");
const pixel = new Uint8Array(4);

window.run = async (frames) => {
  const times = [];
  for (let i = 0; i < frames; i++) {
    const started = performance.now();
    step();
    times.push(performance.now() - started);
    // The software GPU shares the cores. It finishes here, so that it slows neither engine's next frame.
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
    await new Promise((resolve) => scheduler.postTask(resolve));
  }
  return { times, parts: parts?.() };
};
window.summary = summary;
