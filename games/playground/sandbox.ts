import type { Program, Report } from "./messages.ts";

/** A frame that runs code with no access to this page, its storage or other sites. */
export class Sandbox {
  readonly #parent: HTMLElement;
  #frame: HTMLIFrameElement | undefined;
  #isReady = false;
  #program: Program | undefined;

  constructor(parent: HTMLElement, onReport: (report: Report) => void) {
    this.#parent = parent;
    addEventListener("message", ({ source, data }: MessageEvent<Report>) => {
      if (source !== this.#frame?.contentWindow) return;
      if (data?.kind !== "ready") return onReport(data);
      this.#isReady = true;
      this.#send();
    });
  }

  run(program: Program): void {
    this.#program = program;
    this.#send();
  }

  /** Makes a new frame, so that nothing of the last program is left. */
  reset(): void {
    const folder = new URL("runtime/", location.href).href;
    const policy = `default-src 'none'; script-src ${folder} 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:; connect-src data: blob:`;
    const frame = document.createElement("iframe");
    frame.title = "The running game";
    frame.setAttribute("sandbox", "allow-scripts");
    // A sandboxed frame has no origin, so it can load a module only with CORS, which a static host may lack. Hence a classic script.
    frame.srcdoc = `<!doctype html><html lang="en"><title>Game</title>
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <body style="margin:0;height:100vh;display:grid;grid-template:minmax(0,1fr)/minmax(0,1fr);background:#0b0d14;color-scheme:dark;font-family:system-ui,sans-serif">
      <main></main><script src="${folder}frame.js"></script>`;
    this.#frame = frame;
    this.#isReady = false;
    this.#program = undefined;
    this.#parent.replaceChildren(frame);
  }

  #send(): void {
    if (this.#isReady && this.#program) this.#frame!.contentWindow!.postMessage(this.#program, "*");
  }
}
