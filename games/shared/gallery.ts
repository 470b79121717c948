import { createStore } from "escapement";
import { html, mount, type TemplateResult } from "escapement/web";
import { element } from "./tools.ts";

const PAGES = {
  quest: [
    "Wickmoor",
    "A lamplighter's errand through a village, a wood and a cave, from an LDtk project.",
  ],
  arena: ["Arena", "A top-down shooter with thousands of sparks. Hold R to turn back time."],
  tumble: ["Tumble", "A sling, a tower, a rag doll and a car. Hold R, and the rubble flies back."],
  duel: ["Duel", "Two to four players, with no netcode in the rules. Share the link."],
  platformer: [
    "Platformer",
    "Pixel art, slopes, a lift and checkpoints, on a map that opens in Tiled.",
  ],
  bricks: ["Bricks", "A whole game in one short file of rules. It goes on after a reload."],
  sandbox: ["Sandbox", "A flock, emitters, easings and bodies, with live sliders."],
  playground: ["Playground", "Small examples of one idea each. Edit one, and it goes on running."],
  manual: ["Manual", "A tutorial, recipes, the guides and the reference, with search."],
  benchmark: ["Benchmark", "Frame times and re-renders, beside hand-written Pixi and Redux."],
};

const card = ({ id, title, line }: Record<string, string>): TemplateResult =>
  html`<li>
    <a class="card" href="./games/${id}/">
      <img src="./previews/${id}.jpg" alt="" width="800" height="500" />
      <h2>${title}</h2>
      <p>${line}</p>
    </a>
  </li>`;

const store = createStore({
  types: { page: { render: card } },
  entities: Object.fromEntries(
    Object.entries(PAGES).map(([id, [title, line]]) => [id, { type: "page", title, line }]),
  ),
});

mount(
  store,
  (api) =>
    html`<ul class="gallery">
      ${api.query({ type: "page" }).map(({ id }) => api.render(id))}
    </ul>`,
  element("gallery"),
);
