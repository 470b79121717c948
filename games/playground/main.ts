import { transform } from "sucrase";
import { element } from "../shared/tools.ts";
import { createEditor } from "./editor.ts";
import { EXAMPLES } from "./examples.ts";
import { hashOf, sourceIn } from "./link.ts";
import type { Report } from "./messages.ts";
import { Sandbox } from "./sandbox.ts";

/** An edit runs once the typing has paused for this long. */
const PAUSE_MS = 250;

const picker = element("examples") as HTMLSelectElement;
const status = element("status");
const sandbox = new Sandbox(element("stage"), show);
let timer: ReturnType<typeof setTimeout> | undefined;
const editor = createEditor(element("editor"), () => {
  clearTimeout(timer);
  timer = setTimeout(run, PAUSE_MS);
});

function say(text: string, isError = false): void {
  status.textContent = text;
  status.classList.toggle("error", isError);
}

function show(report: Report): void {
  if (report?.kind === "running") {
    say(report.hasKeptState ? "Running, with the state kept." : "Running.");
  }
  if (report?.kind === "warning") say(report.message);
  if (report?.kind !== "error") return;
  say(report.line ? `Line ${report.line}: ${report.message}` : report.message, true);
  editor.mark(report.line, String(report.message));
}

function run(): void {
  clearTimeout(timer);
  const { source } = editor;
  history.replaceState(null, "", hashOf(source));
  picker.value = EXAMPLES.find((each) => each.source === source)?.name ?? "";
  editor.mark();
  try {
    sandbox.run({
      code: transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true })
        .code,
    });
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    show({ kind: "error", message: message.replace(/ \(\d+:\d+\)$/, ""), line: loc?.line });
  }
}

function restart(): void {
  say("Starting…");
  sandbox.reset();
  run();
}

function openLink(): void {
  const source = sourceIn(location.hash);
  if (source === undefined) {
    return say("This link is damaged, or names no example. Choose one from the list.", true);
  }
  editor.source = source;
  restart();
}

for (const label of new Set(EXAMPLES.map(({ group }) => group))) {
  const group = Object.assign(document.createElement("optgroup"), { label });
  for (const { name, title } of EXAMPLES.filter((each) => each.group === label)) {
    group.append(new Option(title, name));
  }
  picker.append(group);
}
picker.value = "";
// Through the address, so that Back returns to what was edited.
picker.addEventListener("change", () => location.assign(`#${picker.value}`));
addEventListener("hashchange", openLink);
element("restart").addEventListener("click", restart);
element("share").addEventListener("click", async () => {
  const hash = hashOf(editor.source);
  if (!hash) return say("This code is too long for a link.", true);
  history.replaceState(null, "", hash);
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied.");
  } catch {
    say("The page's address is the link. Copy it from there.");
  }
});
openLink();
