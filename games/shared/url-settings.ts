/** A whole number in a range, or one of some words. */
export type Setting =
  | { label: string; initial: number; min: number; max: number }
  | { label: string; initial: string; choices: readonly string[] };

export type Values<S extends Record<string, Setting>> = {
  [Name in keyof S]: S[Name] extends { choices: readonly (infer Word)[] } ? Word : number;
};

/** Reads settings from a query string. A bad value falls back, and `notice` says so. */
export function readSettings<S extends Record<string, Setting>>(
  settings: S,
  search: string,
): { values: Values<S>; notice: string } {
  const query = new URLSearchParams(search);
  const notices: string[] = [];
  const entries = Object.entries(settings).map(([name, setting]) => {
    const given = query.get(name);
    if (given === null) return [name, setting.initial];
    const value = parseSetting(setting, given);
    if (value !== undefined) return [name, value];
    notices.push(
      `${name} cannot be "${given.slice(0, 40)}": ${ruleOf(setting)}. Using ${setting.initial}.`,
    );
    return [name, setting.initial];
  });
  return { values: Object.fromEntries(entries), notice: notices.join(" ") };
}

export function parseSetting(setting: Setting, given: string): string | number | undefined {
  if ("choices" in setting) return setting.choices.includes(given) ? given : undefined;
  const value = /^\s*-?\d+\s*$/.test(given) ? Number(given) : NaN;
  return value >= setting.min && value <= setting.max ? value : undefined;
}

export function ruleOf(setting: Setting): string {
  if ("choices" in setting) return `use one of ${setting.choices.join(", ")}`;
  return `use a whole number from ${setting.min} to ${setting.max}`;
}

let pendingWrite: ReturnType<typeof setTimeout> | undefined;

/** Puts settings in the address bar, once a slider has come to rest: Safari limits the rate. */
export async function writeSettings(
  values: Readonly<Record<string, string | number>>,
): Promise<void> {
  clearTimeout(pendingWrite);
  await new Promise((resolve) => {
    pendingWrite = setTimeout(resolve, 150);
  });
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(values)) url.searchParams.set(name, String(value));
  history.replaceState(history.state, "", url);
}
