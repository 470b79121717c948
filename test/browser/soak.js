// npm run soak [-- minutes]: lets a bot play the arena, and prints the heap after each minute.
import { launch } from "./support/chromium.js";
import { serve } from "./support/serve.js";

const minutes = Number(process.argv[2] ?? 10);
const [server, browser] = await Promise.all([serve(), launch()]);
const page = await browser.newPage({ viewport: { width: 360, height: 400 } });
page.on("pageerror", (error) => console.error(error));
await page.goto(`${server.url}games/arena/`);
await page.waitForFunction(() => window.game?.store.tick > 0);
await page.evaluate(async () => {
  const { bots } = await import("/test/games/bots.js");
  game.store.on("update", () => bots.arena.input(game.store));
});

const session = await page.context().newCDPSession(page);
const megabytes = (bytes = 0) => (bytes / 1e6).toFixed(1);
for (let minute = 1; minute <= minutes; minute++) {
  await page.waitForTimeout(60_000);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  const tick = await page.evaluate(() => game.store.tick);
  console.log(
    `minute ${minute}, tick ${tick}: heap ${megabytes(usedSize)} MB, buffers ${megabytes(backingStorageSize)} MB`,
  );
}
await Promise.all([browser.close(), server.close()]);
