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

test("by default it tries again every 1,000 ms, until it is closed", async () => {
  vi.useFakeTimers();
  const connect = vi.fn(() => Promise.reject(new Error("offline")));
  const online = createMultiplayer({}, () => connect);
  createStore({ middlewares: [online] });
  await vi.advanceTimersByTimeAsync(2999);
  expect([connect.mock.calls.length, online.connection.state]).toEqual([3, "offline"]);
  online.connection.stop();
  await vi.advanceTimersByTimeAsync(5000);
  expect(connect).toHaveBeenCalledTimes(3);
});

test.each([
  [{ url: "x" }, /no option "url"/],
  [{ room: "a/b/c" }, /room must be "name" or "name\/instance"/],
  [{ blacklist: "pan" }, /blacklist must be a list/],
])("the options %o are refused", (options, message) => {
  expect(() => multiplayerMiddleware(options)).toThrow(message);
});
