import { expect, test } from "vitest";
import { typeCheck } from "../support/commands.js";

test("right programs compile, and each marked mistake does not", () => {
  expect(typeCheck("test/types")).toBe("");
});
