import { typescriptLanguage } from "@codemirror/lang-javascript";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import Slugger from "github-slugger";
import { Marked } from "marked";
import { PAGES, resolveLink } from "./pages.ts";

function span(text: string, className: string): HTMLElement {
  return Object.assign(document.createElement("span"), { textContent: text, className });
}

function colour(block: HTMLElement): void {
  const code = block.textContent;
  const pieces: (Node | string)[] = [];
  if (block.matches(".language-diff")) {
    const classes: Record<string, string> = { "+": "inserted", "-": "deleted", "@": "tok-comment" };
    for (const line of code.split(/^/m)) pieces.push(span(line, classes[line[0]] ?? ""));
  } else {
    const tree = typescriptLanguage.parser.parse(code);
    highlightCode(
      code,
      tree,
      classHighlighter,
      (text, classes) => pieces.push(span(text, classes)),
      () => pieces.push("\n"),
    );
  }
  block.replaceChildren(...pieces);
}

/** Only the manual's own files are ever rendered, so their HTML is trusted. */
export function renderPage(page: string, into: HTMLElement): void {
  const slugger = new Slugger();
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "link") token.href = resolveLink(token.href as string, page);
    },
    renderer: {
      heading({ tokens, text, depth }) {
        const id = slugger.slug(text);
        return `<h${depth} id="${id}"><a href="#${id}">${this.parser.parseInline(tokens)}</a></h${depth}>`;
      },
    },
  });
  into.innerHTML = marked.parse(PAGES.get(page)!, { async: false });
  into.querySelectorAll<HTMLElement>(".language-ts, .language-tsx, .language-diff").forEach(colour);
  // What scrolls sideways must be within reach of the keyboard.
  for (const wide of into.querySelectorAll<HTMLElement>("pre, table")) wide.tabIndex = 0;
}
