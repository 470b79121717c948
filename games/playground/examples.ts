export interface Example {
  /** Its file's name, which is also its address. */
  readonly name: string;
  readonly group: string;
  readonly title: string;
  readonly source: string;
}

const sources = import.meta.glob<string>("./examples/*/*.ts", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** In the order of their numbers. An example's first line is its title and a full stop. */
export const EXAMPLES: readonly Example[] = Object.entries(sources)
  .map(([path, source]) => {
    const [, group, number, name] = /(\w+)\/(\d+)-([\w-]+)\.ts$/.exec(path)!;
    return { number, name, group, source, title: /^\/\/ ([^.]+)/.exec(source)![1] };
  })
  .sort((a, b) => Number(a.number) - Number(b.number));
