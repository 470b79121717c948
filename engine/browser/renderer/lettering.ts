import { CanvasTextMetrics, type Text } from "pixi.js";

/** No text's texture is made wider than this. */
const MAX_SIDE = 4096;

/** Gives a text as many pixels as it covers. It goes in steps, since each step draws the text again. */
export function sharpen(text: Text, resolution: number, magnification: number): void {
  const { width, height } = text.bounds;
  const step =
    magnification <= 8 ? Math.ceil(magnification - 1e-6) : 2 ** Math.ceil(Math.log2(magnification));
  const most = Math.floor(MAX_SIDE / resolution / Math.max(width, height, 1));
  const wanted = resolution * Math.max(1, Math.min(step || 1, most));
  if (text.resolution !== wanted) text.resolution = wanted;
}

/** Notices the page's fonts as they come. */
export class FontWatch {
  #count = document.fonts.size;
  #hasLoaded = false;
  readonly #stop = new AbortController();

  constructor() {
    const note = (): void => {
      this.#hasLoaded = true;
    };
    document.fonts.addEventListener("loadingdone", note, { signal: this.#stop.signal });
  }

  /** Whether one has come since the last call. A font that is added once it has loaded sends no event. */
  poll(): boolean {
    const hasNews = this.#hasLoaded || this.#count !== document.fonts.size;
    this.#count = document.fonts.size;
    this.#hasLoaded = false;
    if (hasNews) CanvasTextMetrics.clearMetrics();
    return hasNews;
  }

  stop(): void {
    this.#stop.abort();
  }
}
