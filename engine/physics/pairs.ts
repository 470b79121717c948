// What touches what, as text: a line for each pair of colliders, sorted. A commit never looks into a string,
// where it would walk a list in each tick.

/** The ids of two bodies, the lesser first. Two compound bodies may have several equal lines. */
export function lineOf(a: string, b: string): string {
  return `${JSON.stringify(a)},${JSON.stringify(b)}\n`;
}

/** A damaged line names nobody. */
export function idsIn(line: string): string[] {
  try {
    return JSON.parse(`[${line}]`) as string[];
  } catch {
    return [];
  }
}

export function allLines(pairs: string): string[] {
  return pairs.match(/[^\n]+\n/g) ?? [];
}

export function linesWith(pairs: string, id: string): string[] {
  const quoted = JSON.stringify(id);
  const lines: string[] = [];
  for (let at = pairs.indexOf(quoted); at >= 0;) {
    const line = lineAround(pairs, at);
    if (idsIn(line).includes(id)) lines.push(line);
    at = pairs.indexOf(quoted, startOfLine(pairs, at) + line.length);
  }
  return lines;
}

/** Gives each of those lines the count that `recount` makes of its present one. */
export function recountLines(
  pairs: string,
  lines: Iterable<string>,
  recount: (line: string, count: number) => number,
): string {
  const pieces: string[] = [];
  let done = 0;
  for (const line of [...lines].sort()) {
    const start = placeOf(pairs, line, done);
    let end = start;
    while (pairs.startsWith(line, end)) end += line.length;
    pieces.push(pairs.slice(done, start), line.repeat(recount(line, (end - start) / line.length)));
    done = end;
  }
  pieces.push(pairs.slice(done));
  return pieces.join("");
}

function startOfLine(pairs: string, at: number): number {
  return at === 0 ? 0 : pairs.lastIndexOf("\n", at - 1) + 1;
}

function lineAround(pairs: string, at: number): string {
  return pairs.slice(startOfLine(pairs, at), pairs.indexOf("\n", at) + 1 || pairs.length);
}

/** Where that line first is, or belongs. */
function placeOf(pairs: string, line: string, from: number): number {
  let low = from;
  let high = pairs.length;
  while (low < high) {
    const start = startOfLine(pairs, (low + high) >> 1);
    const found = lineAround(pairs, start);
    if (found < line) low = start + found.length;
    else high = start;
  }
  return low;
}
