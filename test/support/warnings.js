import { afterEach, beforeEach, vi } from "vitest";

/** Catches the console's warnings in each test of a file. Returns the function that lists them. */
export function useWarnings() {
  let warn;
  beforeEach(() => void (warn = vi.spyOn(console, "warn").mockImplementation(() => {})));
  afterEach(() => warn.mockRestore());
  return () => warn.mock.calls.map(([message]) => message);
}
