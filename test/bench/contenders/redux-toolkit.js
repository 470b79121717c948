import { configureStore, createSlice } from "@reduxjs/toolkit";
import { scenesFor } from "./reducers.js";

export const { move, chase, spawn, hit } = scenesFor((initialState, recipe) => {
  const { reducer, actions } = createSlice({
    name: "world",
    initialState,
    reducers: { tick: recipe },
  });
  const store = configureStore({ reducer });
  return { tick: () => store.dispatch(actions.tick()), getState: () => store.getState() };
});
