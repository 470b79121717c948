/** A bundler replaces the expression. A page with no bundler has no `process`. */
function hasMode(): boolean {
  try {
    return process.env.NODE_ENV !== "";
  } catch {
    return false;
  }
}

/** A production build makes this `false`, and drops all that hangs on it. With `&&` it would not. */
export const DEVELOPMENT = /* @__PURE__ */ hasMode()
  ? process.env.NODE_ENV !== "production"
  : false;
