import Slugger from "github-slugger";
import { lexer, type Token } from "marked";

const files = import.meta.glob<string>("../../docs/**/*.md", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The text of each page of `docs/`, by a name such as `"store"` or `"reference/maps"`. */
export const PAGES: ReadonlyMap<string, string> = new Map(
  Object.entries(files).map(([path, text]) => [
    path.slice("../../docs/".length, -".md".length),
    text,
  ]),
);
export const CONTENTS = "README";

export function addressOf(page: string, anchor = ""): string {
  return `?page=${page}${anchor && "#"}${anchor}`;
}

/** Takes a link between Markdown files to the page of the site. */
export function resolveLink(href: string, from: string): string {
  const { host, pathname, hash } = new URL(href, `https://docs/${from}.md`);
  return host === "docs" ? addressOf(pathname.slice(1, -".md".length), hash.slice(1)) : href;
}

/** What stands under one heading. */
export interface Section {
  readonly id: string;
  readonly page: string;
  readonly heading: string;
  text: string;
}

export function sectionsOf(page: string): Section[] {
  const slugger = new Slugger();
  const sections: Section[] = [];
  for (const token of lexer(PAGES.get(page)!) as (Token & { text: string })[]) {
    if (token.type === "heading") {
      const heading = token.text.replaceAll("`", "");
      sections.push({
        id: addressOf(page, slugger.slug(token.text)),
        page: sections[0]?.heading ?? heading,
        heading,
        text: "",
      });
    } else if (sections.length > 0) {
      sections.at(-1)!.text += token.raw;
    }
  }
  return sections;
}
