/** A type's name, or a function that imports a module whose default or only export is a type. */
export type RouteTarget = string | (() => Promise<object>);

/** The payload of `routeChange`. */
export interface RouteChange {
  /** The name of the page's type, or `null` if no pattern matches. */
  route: string | null;
  path: string;
  params: Record<string, string>;
  query: Record<string, string>;
  /** With its `#`, or empty. */
  hash: string;
  /** The path, the query and the hash together. */
  url: string;
  /** As `navigate` gave it. Any other field of that payload comes along too. */
  redirectTo?: string;
}

/** A router's entity. Only `routes` must be given. */
export interface Router extends Partial<RouteChange> {
  routes: Record<string, RouteTarget>;
  /** The start of every address, as in `"/app"`. Patterns and `navigate` leave it out. */
  base?: string;
  /** A lazy page is on its way. */
  isLoading?: boolean;
  error?: string | null;
}

/** A router's entity, with what only the router reads. */
export interface Routing extends Router {
  /** The URL of the lazy page that is on its way. */
  loading?: string | null;
  /** The names of the lazy pages that have come. It is state, so that a replay loads them when the game did. */
  loaded?: string[];
  /** The last navigation takes the place of the present entry in the browser's history. */
  replaces?: boolean;
  /** Only within an update: the navigation that the guards are deciding on. */
  pending?: RouteChange & { hop: number; hasPassed: boolean };
}

const ORIGIN = "http://router.invalid";

/** Resolves `to` against the present URL. Gives `undefined` if it is malformed or leads outside. */
export function locate(to: string, from = "/"): Omit<RouteChange, "route" | "params"> | undefined {
  if (!URL.canParse(to, ORIGIN + from)) return undefined;
  const { origin, pathname: path, search, searchParams, hash } = new URL(to, ORIGIN + from);
  if (origin !== ORIGIN) return undefined;
  const query = Object.fromEntries([...searchParams].filter(([name]) => name !== "__proto__"));
  return { path, query, hash, url: path + search + hash };
}

/** Tries the patterns as they are listed, except that a lone `*` comes last. */
export function match(
  routes: Router["routes"],
  path: string,
): { pattern: string; params: RouteChange["params"] } | undefined {
  const segments = segmentsOf(path).map(decode);
  for (const pattern of Object.keys(routes).sort((a, b) => Number(a === "*") - Number(b === "*"))) {
    const parts = segmentsOf(pattern);
    const hasRest = parts.at(-1) === "*";
    const fixed = hasRest ? parts.slice(0, -1) : parts;
    if (hasRest ? segments.length < fixed.length : segments.length !== fixed.length) continue;
    if (!fixed.every((part, index) => part.startsWith(":") || part === segments[index])) continue;
    const params = fixed.flatMap((part, index) =>
      part.startsWith(":") ? [[part.slice(1), segments[index]]] : [],
    );
    if (hasRest && fixed.length > 0) params.push(["*", segments.slice(fixed.length).join("/")]);
    return { pattern, params: Object.fromEntries(params) };
  }
  return undefined;
}

const segmentsOf = (path: string): string[] => path.split("/").filter(Boolean);

/** A malformed escape, such as a lone `%`, stays as it was typed. */
function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
