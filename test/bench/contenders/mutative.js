import { create } from "mutative";
import { scenesFor } from "./reducers.js";

export const { move, chase, spawn, hit } = scenesFor((state, recipe) => ({
  tick: () => (state = create(state, recipe)),
  getState: () => state,
}));
