/** What the page sends the frame: an example as JavaScript, with its lines where they were. */
export interface Program {
  code: string;
}

/** What the frame sends back. It runs strangers' code, so the page takes all of this as plain text. */
export type Report =
  | { kind: "ready" }
  | { kind: "running"; hasKeptState: boolean }
  | { kind: "warning"; message: string }
  | { kind: "error"; message: string; line?: number };
