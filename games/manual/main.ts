import MiniSearch from "minisearch";
import { CONTENTS, PAGES, addressOf, sectionsOf, type Section } from "./pages.ts";
import { renderPage } from "./render.ts";

const MAX_RESULTS = 12;
// Found before a page is drawn, since a heading's id may be the same word.
const [search, results, menu, contents, article] = [
  "search",
  "results",
  "menu",
  "contents",
  "page",
].map((id) => document.getElementById(id)!);
const wanted = new URLSearchParams(location.search).get("page") ?? CONTENTS;

function showContents(): void {
  const source = document.createElement("div");
  renderPage(CONTENTS, source);
  for (const heading of source.querySelectorAll("h2")) {
    const list = document.createElement("ul");
    for (const link of heading.nextElementSibling!.querySelectorAll("li > a:first-child")) {
      if (link.getAttribute("href") === addressOf(wanted)) {
        link.setAttribute("aria-current", "page");
      }
      list.appendChild(document.createElement("li")).append(link);
    }
    contents.append(
      Object.assign(document.createElement("h2"), { textContent: heading.textContent }),
      list,
    );
  }
  menu.toggleAttribute("open", matchMedia("(width >= 56rem)").matches);
}

function showPage(): void {
  renderPage(PAGES.has(wanted) ? wanted : CONTENTS, article);
  document.title = `${article.querySelector("h1")!.textContent} · Escapement`;
  if (!PAGES.has(wanted)) {
    article.prepend(
      Object.assign(document.createElement("p"), {
        role: "alert",
        textContent: `The manual has no page "${wanted}".`,
      }),
    );
  }
  [...article.querySelectorAll("[id]")]
    .find(({ id }) => `#${id}` === location.hash)
    ?.scrollIntoView();
}

let index: MiniSearch<Section> | undefined;

function showResults(query: string): void {
  if (!index) {
    index = new MiniSearch({ fields: ["heading", "text"], storeFields: ["page", "heading"] });
    index.addAll([...PAGES.keys()].filter((page) => page !== CONTENTS).flatMap(sectionsOf));
  }
  const found = index
    .search(query, { prefix: true, fuzzy: 0.15, boost: { heading: 4 } })
    .slice(0, MAX_RESULTS);
  const items = found.map(({ id, heading, page }) => {
    const item = document.createElement("li");
    item.append(
      Object.assign(document.createElement("a"), { href: id, textContent: heading }),
      page,
    );
    return item;
  });
  const nothing = Object.assign(document.createElement("li"), {
    textContent: "Nothing was found.",
  });
  results.replaceChildren(...(items.length > 0 || query.trim() === "" ? items : [nothing]));
}

showContents();
showPage();
search.addEventListener("input", () => showResults((search as HTMLInputElement).value));
