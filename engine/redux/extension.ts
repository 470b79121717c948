/** A message from the Redux DevTools monitor to a store that is connected with `connect()`. */
export interface Message {
  type: string;
  /** For `ACTION`, the text that was typed. For `DISPATCH`, what the monitor wants done. */
  payload?: string | Command;
  /** The state to go to, as JSON. */
  state?: string;
}

export interface Command {
  type: string;
  /** An imported file: the monitor's whole history, or a bare list of actions. */
  nextLiftedState?:
    { computedStates: { state: unknown }[]; currentStateIndex?: number } | unknown[];
  preloadedState?: unknown;
}

export interface Connection {
  init(state: unknown): void;
  /** With no action, `state` replaces the monitor's whole history. */
  send(action: object | null, state: unknown): void;
  subscribe(listener: (message: Message) => void): (() => void) | undefined;
  unsubscribe?(): void;
  error?(message: string): void;
}

interface Host {
  __REDUX_DEVTOOLS_EXTENSION__?: { connect(options: object): Connection };
}

export function connectToExtension(name: string, maxAge: number): Connection | undefined {
  const host = (typeof window === "undefined" ? globalThis : window) as Host;
  // With `import: true` the monitor would send its own state in place of the file.
  const features = { pause: true, export: true, import: "custom", jump: true, dispatch: true };
  return host.__REDUX_DEVTOOLS_EXTENSION__?.connect({ name, maxAge, features });
}

/** The dispatcher sends what was typed: an object literal, as JSON or with bare keys and single quotes. */
export function parseTyped(text: string): unknown {
  const tokens = /"(?:\\.|[^"\\])*"|'((?:\\.|[^'\\])*)'|([A-Za-z_$][\w$]*)(?=\s*:)|,(?=\s*[}\]])/g;
  const json = text.replace(tokens, (token, quoted?: string, key?: string) => {
    if (quoted !== undefined) {
      return `"${quoted.replace(/\\.|"/g, (s) => (s === "\\'" ? "'" : s === '"' ? '\\"' : s))}"`;
    }
    return key ? `"${key}"` : token === "," ? "" : token;
  });
  return JSON.parse(json);
}
