/** Puts the running game at `window.game`, for the console and for the browser tests. */
export function expose(game: object): void {
  Object.assign(window, { game });
}
