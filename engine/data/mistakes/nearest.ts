/** How many letters must be added, dropped, changed or swapped to make one name the other. Case is free. */
function distanceBetween(first: string, second: string): number {
  const a = first.toLowerCase();
  const b = second.toLowerCase();
  let older: number[] = [];
  let old = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + Number(a[i - 1] !== b[j - 1]));
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = old;
    old = row;
  }
  return old[b.length];
}

/** Whether `name` looks like a slip of the fingers for `known`, and not like its sibling. */
function isSlipFor(name: string, known: string): boolean {
  const longer = Math.max(name.length, known.length);
  const most = longer >= 10 ? 2 : 1;
  if (name === known || longer < 3 || longer > 64) return false;
  if (Math.abs(name.length - known.length) > most) return false;
  // Such as `move` and `moved`, `key1` and `key2`, `moveX` and `moveY`, or `select` and `deselect`.
  const stem = (word: string): string =>
    word.replace(/^(un|re|de)(?=.{5})|(ed?|e?(\d+|[A-Z]))$/g, "");
  const isSibling = stem(name) === stem(known) && !(known.endsWith("e") && `${name}e` === known);
  return !isSibling && distanceBetween(name, known) <= most;
}

export function findSlip(name: string, names: Iterable<string>): string | undefined {
  for (const known of names) if (isSlipFor(name, known)) return known;
  return undefined;
}

/** A sentence that suggests the nearest of the names, or nothing if none is near. */
export function suggest(name: string, names: Iterable<string>): string {
  let nearest: string | undefined;
  let least = Math.min(name.length, 64) / 2 + 0.5;
  for (const known of names) {
    if (Math.abs(known.length - name.length) >= least) continue;
    const distance = distanceBetween(name, known);
    if (distance >= least) continue;
    least = distance;
    nearest = known;
  }
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
