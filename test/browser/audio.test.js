import { expect, test } from "vitest";
import { usePages } from "./support/pages.js";

const open = usePages(["--autoplay-policy=user-gesture-required"]);

/** A tenth of a second of one level, as a WAV file. */
function wav() {
  const header = Buffer.from("RIFF....WAVEfmt ....................data....");
  [
    [4, 836],
    [16, 16],
    [20, 0x10001],
    [24, 8000],
    [28, 8000],
    [32, 0x80001],
    [40, 800],
  ].forEach(([at, n]) => header.writeUInt32LE(n, at));
  return Buffer.concat([header, Buffer.alloc(800, 192)]);
}

/** `page.level()` is what goes to the speakers now. */
async function scene({ hasBeenActive = false } = {}) {
  const page = await open("test/browser/harness.html");
  await page.route("**/theme.wav", (route) => route.fulfill({ body: wav() }));
  // Whatever Playwright evaluates counts as a gesture.
  if (!hasBeenActive)
    await page.evaluate(() => {
      Object.defineProperty(navigator.userActivation, "hasBeenActive", { value: false });
    });
  await page.evaluate(async () => {
    const { connect } = AudioNode.prototype;
    AudioNode.prototype.connect = function (to) {
      if (to instanceof AudioDestinationNode)
        connect.call(this, (window.meter = new AnalyserNode(to.context)));
      return connect.call(this, to);
    };
    window.audio = createAudio({ theme: "/theme.wav", hum: { duration: 60, wave: () => 0.1 } });
    await audio.ready;
  });
  page.level = () =>
    page.evaluate(() => {
      const samples = new Float32Array(2048);
      window.meter?.getFloatTimeDomainData(samples);
      return Math.round(samples.sort()[1024] * 20) / 20;
    });
  return page;
}

test("music waits for a gesture and loops, sounds are not saved up, and volume and mute apply", async () => {
  const page = await scene();
  await page.evaluate(() => (audio.music("theme"), audio.play("hum")));
  expect(await page.level()).toBe(0);
  await page.keyboard.press("a");
  await page.waitForFunction(() => meter.context.currentTime > 0.5);
  expect(await page.level()).toBe(0.5);
  for (const [change, level] of [
    [() => audio.play("hum"), 0.6],
    [() => (audio.volume = 0.5), 0.3],
    [() => (audio.muted = true), 0],
    [() => ((audio.muted = false), audio.music()), 0.05],
  ]) {
    await page.evaluate(change);
    await expect.poll(page.level).toBe(level);
  }
});

test("audio comes back after the context is suspended, by itself or at the next gesture", async () => {
  const page = await scene();
  const state = () => page.evaluate(() => meter.context.state);
  await page.mouse.click(9, 9);
  await expect.poll(state).toBe("running");
  await page.evaluate(() => meter.context.suspend());
  await expect.poll(state).toBe("running");
  // As during a phone call, when the browser refuses.
  await page.evaluate(async () => {
    meter.context.resume = () => Promise.reject(new Error("interrupted"));
    await meter.context.suspend();
    await new Promise((resolve) => setTimeout(resolve, 200));
    delete meter.context.resume;
  });
  expect(await state()).toBe("suspended");
  await page.mouse.click(9, 9);
  await expect.poll(state).toBe("running");
  await page.evaluate(() => audio.destroy());
  await expect.poll(state).toBe("closed");
});

test("an unknown sound lists the choices, and a file that is no sound is named", async () => {
  const page = await scene();
  await expect(page.evaluate(() => audio.play("boom"))).rejects.toThrow(/"theme", "hum".*"boom"/);
  await expect(page.evaluate(() => createAudio({ a: "/icon.svg" }).ready)).rejects.toThrow(
    /sound "a" from "\/icon.svg"/,
  );
});

test("audio that is made after a gesture, as behind a Play button, needs no second one", async () => {
  const page = await scene({ hasBeenActive: true });
  await page.evaluate(() => audio.music("theme"));
  await expect.poll(page.level, { timeout: 5000 }).toBe(0.5);
});

test("a speed at which a sound would never end, or a volume that is no level, is refused even while locked", async () => {
  const page = await scene();
  const play = (options) => page.evaluate((options) => audio.play("hum", options), options);
  for (const speed of [0, -1, NaN]) await expect(play({ speed })).rejects.toThrow(/speed.*above 0/);
  for (const volume of [-1, NaN, Infinity])
    await expect(play({ volume })).rejects.toThrow(/volume.*0 or more/);
  await play({ volume: 0, speed: 0.5 });
});

test("destroy stops a download, which is no error", async () => {
  const page = await scene();
  await page.route("**/slow.wav", () => {});
  const asked = page.waitForRequest("**/slow.wav");
  await page.evaluate(() => void (window.slow = createAudio({ a: "/slow.wav" })));
  await asked;
  const stopped = page.waitForEvent("requestfailed", { timeout: 5000 });
  await page.evaluate(() => slow.destroy());
  expect((await stopped).failure().errorText).toMatch(/ABORTED/);
  await page.evaluate(() => slow.ready);
});

test("one sound is faded, panned and stopped, and music and effects have a volume each", async () => {
  const page = await scene({ hasBeenActive: true });
  await page.keyboard.press("a");
  await page.waitForFunction(() => window.meter?.context.state === "running");
  for (const [change, level] of [
    [() => void (window.voice = audio.play("theme", { loop: true })), 0.5],
    [() => voice.fade(0.8, 0.1), 0.4],
    // The meter takes the mean of both sides.
    [() => (voice.pan = 1), 0.2],
    [() => (audio.effectsVolume = 0.5), 0.1],
    [() => audio.music("theme"), 0.6],
    [() => (audio.musicVolume = 0.5), 0.35],
    [() => voice.stop(0.1), 0.25],
    [() => audio.music("hum", { fade: 0.2 }), 0.05],
  ]) {
    await page.evaluate(change);
    await expect.poll(page.level).toBe(level);
  }
  await expect.poll(() => page.evaluate(() => voice.isPlaying)).toBe(false);
});

test("a hidden tab is silent, and a list of files falls back to the first that plays", async () => {
  const page = await scene({ hasBeenActive: true });
  await page.route("**/odd.ogg", (route) => route.fulfill({ body: "no sound" }));
  await page.keyboard.press("a");
  for (const [isHidden, state] of [
    [true, "suspended"],
    [false, "running"],
  ]) {
    await page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, isHidden);
    await expect.poll(() => page.evaluate(() => meter.context.state)).toBe(state);
  }
  const load = (list) =>
    page.evaluate(
      (theme) =>
        createAudio({ theme }).ready.then(
          () => "loaded",
          (error) => error.message,
        ),
      list,
    );
  expect(await load(["/odd.ogg", "/theme.wav"])).toBe("loaded");
  expect(await load(["/odd.ogg", "/odd.ogg"])).toMatch(/"theme" from "\/odd.ogg".*Nor from/);
});
