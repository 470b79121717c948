import { swapRules, type StoreOptions } from "escapement";
import type { Game, Views } from "escapement/browser";

/** What a game's `game.ts` and `views.ts` export. One that is unchanged, or broken, is `undefined`. */
type Edited = readonly ({ game?: unknown; views?: unknown } | undefined)[];

/** Swaps edited rules and views into a running game. */
export function swapIn<G>(running: Game<G>, modules: readonly unknown[]): void {
  for (const edited of modules as Edited) {
    if (edited?.game) swapRules(running.store, edited.game as StoreOptions<G>);
    if (edited?.views) running.setViews(edited.views as Views<G>);
  }
}

/** Puts the running game at `window.game`, for the console and for the browser tests. */
export function expose(game: object): void {
  Object.assign(window, { game });
}

export const element = (id: string): HTMLElement => document.getElementById(id)!;
