// The files here pin the signatures of 0.1.0. They are compiled, and never run. An addition to the
// engine passes. If a line fails, a released program fails too: mend the engine, not the line.

/** Any value of that type, so a parameter that takes less than all of it does not compile. */
export declare function some<T>(): T;

/** A result still has all that it was released with. */
export declare function gives<Released>(result: Released): void;

/** An object with an option that is gone still fits the type, so the names are compared too. */
type Kept<Now, Released> = [Exclude<keyof Released, keyof Now>] extends [never]
  ? []
  : [removed: Exclude<keyof Released, keyof Now>];

/** A type that users write still takes every released value, and knows every released member. */
export declare function takes<Now, Released extends Now>(...kept: Kept<Now, Released>): void;

/** As `takes`, for a type that users also read. */
export declare function holds<Now, Released extends Now>(
  ...kept: [Now] extends [Released] ? Kept<Now, Released> : [widened: never]
): void;

export declare const number: number;
export declare const string: string;
export declare const boolean: boolean;
export declare const unknown: unknown;
export declare const strings: readonly string[];
export declare const point: Point;

export type Point = { readonly x: number; readonly y: number };
export type Event = { type: string; payload?: unknown; sender?: string; [field: string]: unknown };
export type Filter = readonly string[] | ((event: Event) => boolean);
export type Ball = { readonly id: string; readonly type: "ball"; x: number; trail: number[] };
export type SeenBall = Readonly<Omit<Ball, "trail">> & { readonly trail: readonly number[] };

export interface Saving {
  version?: number;
  migrations?: {
    readonly [version: number]: ((state: Record<string, { old: number }>) => unknown) | undefined;
  };
}

/** A game's schema. */
export interface Pong {
  entities: { ball: { x: number; trail: number[] }; score: { points: number } };
  events: { hit: { damage: number }; serve: void };
  ids: { ball: "ball"; board: "score" };
}
