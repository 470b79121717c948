import { createStore } from "escapement";
import { multiplayerMiddleware } from "escapement/multiplayer";
import { afterEach, expect, test, vi } from "vitest";
import { defaultServerUrl } from "../../engine/multiplayer/link.ts";
import { createMultiplayer } from "../../engine/multiplayer/middleware.ts";

afterEach(() => (vi.unstubAllGlobals(), vi.useRealTimers()));

test("the default server is port 3000 on the page's host, secure if the page is", () => {
  vi.stubGlobal("location", { protocol: "https:", hostname: "game.example" });
  expect(defaultServerUrl()).toBe("wss://game.example:3000");
});

test("it tries again after a delay that doubles and has jitter, says so once, and ends when it is closed", async () => {
  vi.useFakeTimers();
  const [times, errors] = [[], []];
  const connect = () => (times.push(Date.now()), Promise.reject(new Error("no route")));
  const online = createMultiplayer({}, () => connect);
  createStore({ middlewares: [online], onError: (error) => errors.push(error.message) });
  await vi.advanceTimersByTimeAsync(100_000);
  const shares = [1, 2, 4, 8, 16, 16].map(
    (seconds, i) => (times[i + 1] - times[i]) / seconds / 1000,
  );
  expect(shares.filter((share) => !(share > 0.74 && share < 1.26))).toEqual([]);
  expect(new Set(shares).size).toBeGreaterThan(2);
  expect([online.connection.state, errors]).toEqual([
    "offline",
    [expect.stringContaining("no route")],
  ]);
  online.connection.stop();
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  [{ url: "x" }, /no option "url"/],
  [{ room: "a/b/c" }, /room must be "name" or "name\/instance"/],
  [{ blacklist: "pan" }, /blacklist must be a list/],
])("the options %o are refused", (options, message) => {
  expect(() => multiplayerMiddleware(options)).toThrow(message);
});
