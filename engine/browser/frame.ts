import { messageOf } from "../data/describe.ts";

/** The element around the canvas. It also shows the loading bar and errors. */
export class Frame {
  readonly element = document.createElement("div");
  #notice: HTMLElement | undefined;

  /** In a container with no height of its own, it takes the game's proportions. */
  constructor(container: HTMLElement | undefined, width: number, height: number) {
    this.element.style.cssText = container
      ? `position:relative;width:100%;height:100%;aspect-ratio:${width}/${height}`
      : "position:fixed;inset:0;background:#000";
    (container ?? document.body).append(this.element);
  }

  showProgress(share: number): void {
    const bar = document.createElement("progress");
    bar.value = share;
    bar.ariaLabel = "Loading";
    this.#show(bar, "inset:0;margin:auto;width:40%");
  }

  showError(error: unknown): void {
    const panel = document.createElement("pre");
    panel.role = "alert";
    panel.textContent = messageOf(error);
    this.#show(
      panel,
      "inset:auto 0 0;margin:0;padding:1em;max-height:60%;overflow:auto;white-space:pre-wrap;" +
        "font:14px/1.5 monospace;color:#fff;background:#7a1020",
    );
  }

  /** A browser may refuse, and one on a phone may have no such thing. */
  async fullScreen(isOn = document.fullscreenElement !== this.element): Promise<boolean> {
    const { element } = this;
    if (isOn) await element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === element) await document.exitFullscreen();
    return document.fullscreenElement === element;
  }

  clear(): void {
    this.#notice?.remove();
    this.#notice = undefined;
  }

  #show(notice: HTMLElement, style: string): void {
    this.clear();
    notice.style.cssText = `position:absolute;${style}`;
    this.#notice = this.element.appendChild(notice);
  }
}
