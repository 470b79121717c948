export { createReactStore, type ReactStore } from "./create-react-store.ts";
